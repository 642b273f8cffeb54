import { proxy, transfer, wrap, type Endpoint, type Remote } from 'comlink';
import type { JobProgress } from './job.ts';
import { Kept } from './keep.ts';
import { piecesOf } from './pieces.ts';
import type { JobRequest, WorkerApi } from './worker-api.ts';

/** How long an evicted job may take to stop before its worker is ended. */
const GRACE_MS = 50;

/** Starts a worker that exposes a `WorkerApi`. This is all that differs between Node and a page. */
export type Spawn = (onCrash: (cause: string) => void) => {
  endpoint: Endpoint;
  terminate: () => void;
};

class WorkerCrashError extends Error {
  override name = 'WorkerCrashError';

  constructor(cause: string) {
    super(`A worker stopped unexpectedly (${cause}) and was replaced. Try again.`);
  }
}

export interface Assignment {
  name: string;
  input: object;
  /** Asks the job to stop. */
  signal: AbortSignal;
  /** Ends the worker, unless it is free within the grace period. */
  evicted: AbortSignal;
  onProgress?: (progress: JobProgress) => void;
  transfer?: Transferable[];
  helperPorts?: MessagePort[];
}

/** One worker, seen from outside. Once it has ended, its calls reject instead of hanging. */
export class Thread {
  ended = false;
  readonly #api: Remote<WorkerApi>;
  readonly #terminate: () => void;
  readonly #loaded = new Set<string>();
  readonly #keptIds = new Map<string, number>();
  readonly #pending = new Set<(reason: unknown) => void>();
  #runId = 0;
  #onProgress?: (progress: JobProgress) => void;

  constructor(spawn: Spawn) {
    const { endpoint, terminate } = spawn((cause) => this.end(new WorkerCrashError(cause)));
    this.#terminate = terminate;
    this.#api = wrap<WorkerApi>(endpoint);
    void this.#api.listen(
      proxy((id: number, progress: JobProgress) => {
        if (id === this.#runId) this.#onProgress?.(progress);
      }),
    );
  }

  async load(name: string): Promise<void> {
    if (this.#loaded.has(name)) return;
    try {
      await this.#call(() => this.#api.load(name));
    } catch (error) {
      // A worker remembers a failed import, so only a new one can try again.
      this.end(error);
      throw error;
    }
    this.#loaded.add(name);
  }

  /** Settles only when the worker is free again or has ended. */
  async run(assignment: Assignment): Promise<unknown> {
    const { name, input, signal, evicted, helperPorts = [] } = assignment;
    // Neither is cut short: the next job would only have to do it all again.
    await this.load(name);
    await this.#sendKept(input);
    signal.throwIfAborted();

    let deadline: ReturnType<typeof setTimeout> | undefined;
    const stop = (): void => {
      this.#onProgress = undefined;
      void this.#api.abort();
    };
    const startGrace = (): void => {
      deadline = setTimeout(() => this.end(evicted.reason), GRACE_MS);
    };
    const request = { id: ++this.#runId, name, helperPorts, ...withoutKept(input) };
    const moved = [...helperPorts, ...(assignment.transfer ?? [])];
    this.#onProgress = assignment.onProgress;
    signal.addEventListener('abort', stop);
    evicted.addEventListener('abort', startGrace);
    try {
      return await this.#call(() => this.#api.run(transfer(request, moved)));
    } catch (error) {
      const kind = error instanceof Error ? error.name : undefined;
      // A trap in WebAssembly or a failed allocation may leave the worker's memory in any state.
      if (kind === 'RuntimeError' || kind === 'RangeError') this.end(error);
      throw error;
    } finally {
      signal.removeEventListener('abort', stop);
      evicted.removeEventListener('abort', startGrace);
      clearTimeout(deadline);
      this.#onProgress = undefined;
    }
  }

  rest(milliseconds: number): void {
    if (!this.ended) void this.#api.rest(milliseconds);
  }

  end(reason: unknown): void {
    if (this.ended) return;
    this.ended = true;
    this.#terminate();
    for (const reject of this.#pending) reject(reason);
  }

  #call<Result>(send: () => Promise<Result>): Promise<Result> {
    if (this.ended) return Promise.reject(new WorkerCrashError('it ended before its job began'));
    return new Promise((resolve, reject) => {
      this.#pending.add(reject);
      send()
        .then(resolve, reject)
        .finally(() => this.#pending.delete(reject));
    });
  }

  /**
   * Sends the kept fields that the worker lacks, with two pieces under way at a time. Messages
   * keep their order, so the job can follow the last piece without waiting for its receipt.
   */
  async #sendKept(input: object): Promise<void> {
    const receipts: Promise<void>[] = [];
    for (const [field, kept] of Object.entries(input)) {
      if (!(kept instanceof Kept) || this.#keptIds.get(field) === kept.id) continue;
      for (const piece of piecesOf(field, kept.value)) {
        await receipts.at(-2);
        const moved = 'slice' in piece ? [piece.slice.buffer] : [];
        const receipt = this.#call(() => this.#api.keep(transfer(piece, moved)));
        receipt.catch((error) => this.end(error));
        receipts.push(receipt);
      }
      this.#keptIds.set(field, kept.id);
    }
  }
}

function withoutKept(input: object): Pick<JobRequest, 'fields' | 'keptFields'> {
  const entries = Object.entries(input);
  return {
    fields: Object.fromEntries(entries.filter(([, value]) => !(value instanceof Kept))),
    keptFields: entries.filter(([, value]) => value instanceof Kept).map(([field]) => field),
  };
}
