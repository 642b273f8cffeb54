import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Bundle } from '../../../formats/project/bundle.ts';
import { damaged } from '../../../formats/refusals.ts';
import { messageOf } from '../../state/errors.ts';

/** One tab's saved work. docs/projects.md specifies this layout; later releases must read it. */
export interface Save {
  id: string;
  name: string;
  /** In milliseconds since 1970. */
  savedAt: number;
  /** The region is also in a file of the user's. */
  regionKept: boolean;
  /** The length in bytes of each part of the bundle. */
  parts: Record<string, number>;
}

interface Schema extends DBSchema {
  saves: { key: string; value: Save };
  chunks: { key: [id: string, part: string, offset: number]; value: Uint8Array };
}

/** The page copies one chunk at a time, so that a large image never holds it up. */
const CHUNK_BYTES = 2 ** 21;

/** What a tab last stored, which tells it what has changed since. */
export interface Written {
  savedAt: number;
  bundle: Bundle;
}

/** Every key that starts so: an array sorts after any string or number. */
function under(...prefix: string[]): IDBKeyRange {
  return IDBKeyRange.bound(prefix, [...prefix, []]);
}

/** The document's arrays are never altered, so the same memory means the same content. */
function isSameView(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return !!a && a.buffer === b?.buffer && a.byteOffset === b.byteOffset && a.length === b.length;
}

/** The saves in this browser. Nothing is opened until it is needed. */
export class Database {
  #connection?: Promise<IDBPDatabase<Schema>>;
  #askedToPersist = false;

  close(): void {
    this.#connection?.then(
      (database) => database.close(),
      () => {},
    );
    this.#connection = undefined;
  }

  #connect(): Promise<IDBPDatabase<Schema>> {
    this.#connection ??= openDB<Schema>('flexible-pca', 1, {
      upgrade(database) {
        database.createObjectStore('saves', { keyPath: 'id' });
        database.createObjectStore('chunks');
      },
      blocking: () => this.close(),
      terminated: () => (this.#connection = undefined),
    }).catch((error) => {
      this.#connection = undefined;
      throw error;
    });
    return this.#connection;
  }

  /** The newest first. */
  async list(): Promise<Save[]> {
    const saves = await (await this.#connect()).getAll('saves');
    return saves.sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Stores the parts that have changed, in one transaction: a failure leaves the last save whole. */
  async write(about: Omit<Save, 'parts'>, bundle: Bundle, last?: Written): Promise<void> {
    const transaction = (await this.#connect()).transaction(['saves', 'chunks'], 'readwrite');
    const [saves, chunks] = [transaction.objectStore('saves'), transaction.objectStore('chunks')];
    async function write(): Promise<void> {
      const stored = await saves.get(about.id);
      const untouched = stored?.savedAt === last?.savedAt ? last?.bundle : undefined;
      const isStored = (name: string): boolean => isSameView(untouched?.[name], bundle[name]);
      const outdated = Object.keys(stored?.parts ?? {}).filter((name) => !isStored(name));
      await Promise.all(outdated.map((name) => chunks.delete(under(about.id, name))));
      const parts: Save['parts'] = {};
      for (const [name, bytes] of Object.entries(bundle)) {
        parts[name] = bytes.length;
        if (isStored(name)) continue;
        for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
          await chunks.put(bytes.slice(offset, offset + CHUNK_BYTES), [about.id, name, offset]);
        }
      }
      await saves.put({ ...about, parts });
    }
    const [written, done] = await Promise.allSettled([
      write().catch((error) => {
        // A request that throws at once does not end the transaction by itself.
        if (!transaction.error && error.name !== 'AbortError') transaction.abort();
        throw error;
      }),
      transaction.done,
    ]);
    if (written.status === 'rejected') throw transaction.error ?? written.reason;
    if (done.status === 'rejected') throw done.reason;
    // Without this, a browser may clear the saves whenever its disk runs low.
    if (!this.#askedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.#askedToPersist = true;
  }

  async read({ id, parts }: Save): Promise<Bundle> {
    const { store, done } = (await this.#connect()).transaction('chunks');
    async function read(): Promise<Bundle> {
      const bundle: Bundle = {};
      for (const [name, length] of Object.entries(parts)) {
        bundle[name] = new Uint8Array(length);
        for (let offset = 0; offset < length;) {
          const chunk = await store.get([id, name, offset]);
          if (!chunk?.length) throw damaged(`${name} is incomplete`);
          bundle[name].set(chunk, offset);
          offset += chunk.length;
        }
      }
      return bundle;
    }
    return (await Promise.all([read(), done]))[0];
  }

  /** Deletes one save, or all. */
  async delete(id?: string): Promise<void> {
    const transaction = (await this.#connect()).transaction(['saves', 'chunks'], 'readwrite');
    const [saves, chunks] = [transaction.objectStore('saves'), transaction.objectStore('chunks')];
    const requests = id
      ? [saves.delete(id), chunks.delete(under(id))]
      : [saves.clear(), chunks.clear()];
    await Promise.all([...requests, transaction.done]);
  }
}

const BLOCKED =
  'This browser does not let the page store anything, as in some private windows, so your work ' +
  'is not being saved. Save a project file to keep it.';

const PROBLEMS: Record<string, string> = {
  QuotaExceededError:
    'The disk, or the space that the browser allows this page, is full, so your latest changes ' +
    'are not saved. Free some space, or save a project file.',
  VersionError:
    'A newer version of Flexible PCA has taken over the saved work, so this tab cannot save. ' +
    'Save a project file, then reload.',
  SecurityError: BLOCKED,
  InvalidStateError: BLOCKED,
};

/** Why the browser would not store the work, and the remedy. */
export function describeProblem(error: unknown): string {
  if (!globalThis.indexedDB) return BLOCKED;
  const known = error instanceof Error && PROBLEMS[error.name];
  return (
    known ||
    `Your work could not be saved in this browser (${messageOf(error)}). Save a project file to keep it.`
  );
}
