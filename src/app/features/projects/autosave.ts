import { readingAs } from '../../../formats/refusals.ts';
import { isRegionSaved, type OpenDocument } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { freshResult } from '../../editor/result.ts';
import { remembered } from '../../state/remembered.ts';
import { Store } from '../../state/store.ts';
import { createQueue, pause } from '../../state/timing.ts';
import { Database, describeProblem, type Save, type Written } from './database.ts';
import { projectOf, saveProjectCommand } from './project-files.ts';
import { confirmReplace } from './ReplaceDialog.tsx';
import { claim, type Release } from './tab-lock.ts';

export interface AutosaveState {
  enabled: boolean;
  /** Of the open document. It is `unsaved` after a failure, and after its copy was deleted. */
  status: 'restoring' | 'saving' | 'saved' | 'unsaved';
  /** Why the last save failed, and what to do. */
  problem: string | null;
  /** The id of this tab's save, once it has one. */
  id: string | null;
}

/** A save waits this long, so that a stroke's preview comes first and a slider's steps are gathered. */
const PAUSE_MILLISECONDS = 150;
const SETTLE_MILLISECONDS = 500;

const preference = remembered('localStorage', 'autosave');
const lastSaveOfTab = remembered('sessionStorage', 'save');
/** Names a save while it is being opened. If it is still set later, the opening crashed the tab. */
const opening = remembered('localStorage', 'opening');

type News = 'on' | 'off' | 'cleared';

/** Null where the browser refuses one, as Firefox does when cookies are blocked. */
function channelToOtherTabs(): BroadcastChannel | null {
  try {
    return new BroadcastChannel('flexible-pca:autosave');
  } catch {
    return null;
  }
}

/** Keeps the open document in the browser's storage, and brings it back. */
export class Autosave extends Store<AutosaveState> {
  readonly database = new Database();
  readonly #editor: Editor;
  /** Reading, writing and deleting take turns, so that none acts on what another has outdated. */
  readonly #inTurn = createQueue();
  #otherTabs: BroadcastChannel | null = null;
  #release: Release | null = null;
  #written?: Written;
  #waiting = false;

  constructor(editor: Editor) {
    super({ enabled: preference.get() !== 'off', status: 'restoring', problem: null, id: null });
    this.#editor = editor;
  }

  start(): Promise<void> {
    const editor = this.#editor;
    this.#otherTabs = channelToOtherTabs();
    this.#otherTabs?.addEventListener(
      'message',
      ({ data }: MessageEvent<News>) => void this.#follow(data).catch(() => {}),
    );
    editor.signal.addEventListener('abort', () => {
      this.#otherTabs?.close();
      this.#release?.();
      this.database.close();
    });
    editor.watch(
      ({ doc }) => [doc],
      ({ doc }) => {
        doc?.watch(
          (state) => [
            state.regions,
            state.settings,
            freshResult(state),
            state.display,
            state.fill,
            isRegionSaved(state),
          ],
          () => this.#requestSave(),
        );
        this.#requestSave();
      },
    );
    return this.#inTurn(async () => {
      if (this.state.enabled) await editor.messages.attempt(() => this.#restoreFirstFree());
      if (this.state.status === 'restoring') this.set({ status: 'unsaved' });
    });
  }

  /** Switches autosave, or deletes all saved work, in every tab. */
  announce(news: News): Promise<void> {
    if (news !== 'cleared') preference.set(news);
    this.#otherTabs?.postMessage(news);
    return this.#follow(news);
  }

  delete(id: string): Promise<void> {
    return this.#inTurn(() => this.database.delete(id));
  }

  /** Moves this tab to another save. The work that it leaves stays saved. */
  async open({ id, name }: Save): Promise<void> {
    if (this.state.status === 'unsaved' && !(await confirmReplace(this.#editor))) return;
    await this.#inTurn(async () => {
      const save = (await this.database.list()).find((listed) => listed.id === id);
      if (!save) throw new Error(`The saved work on ${name} has been deleted.`);
      const release = await claim(id);
      if (!release) throw new Error(`${name} is open in another tab. Close it there first.`);
      await this.#restore(save, release, this.#editor.doc);
    });
  }

  async #follow(news: News): Promise<void> {
    if (news !== 'cleared') this.set({ enabled: news === 'on', problem: null });
    if (news === 'on') return this.#requestSave();
    await this.#inTurn(async () => {
      const { id } = this.state;
      // A copy that is no longer kept up would bring back old work as if it were the latest.
      if (news === 'cleared') await this.database.delete();
      else if (id) await this.database.delete(id);
      this.#written = undefined;
      this.set({ status: 'unsaved', problem: null });
    });
  }

  #requestSave(): void {
    const { enabled, problem } = this.state;
    if (!enabled || this.#waiting) return;
    this.#waiting = true;
    if (!problem) this.set({ status: 'saving' });
    void this.#inTurn(async () => {
      await pause(PAUSE_MILLISECONDS);
      this.#waiting = false;
      if (!this.state.enabled || this.#editor.signal.aborted) return;
      this.#report(await this.#save().then(() => null, describeProblem));
    });
  }

  async #save(): Promise<void> {
    const { packProject } = await import('../../../analysis/project/stored-project.ts');
    const id = this.state.id ?? (await this.#adoptNew());
    const { doc } = this.#editor;
    if (!doc) return this.database.delete(id);
    const bundle = packProject(projectOf(doc));
    const about = {
      id,
      name: doc.source.name,
      savedAt: Date.now(),
      regionKept: isRegionSaved(doc.state),
    };
    await this.database.write(about, bundle, this.#written);
    this.#written = { savedAt: about.savedAt, bundle };
  }

  #report(problem: string | null): void {
    const editor = this.#editor;
    const before = this.state.problem;
    if (before && !problem) editor.messages.dismiss(before);
    if (problem && problem !== before) {
      editor.messages.notify(problem, 'warning', {
        label: saveProjectCommand.label,
        run: () => saveProjectCommand.run(editor),
      });
    }
    this.set({ status: problem ? 'unsaved' : this.#waiting ? 'saving' : 'saved', problem });
  }

  /** Makes a claimed save the one that this tab writes to. */
  #adopt(id: string, release: Release | null, written?: Written): void {
    this.#release?.();
    [this.#release, this.#written] = [release, written];
    lastSaveOfTab.set(id);
    this.set({ id });
  }

  async #adoptNew(): Promise<string> {
    const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
    this.#adopt(id, await claim(id));
    return id;
  }

  /** Brings back this tab's work, or else the newest that no other tab has open. */
  async #restoreFirstFree(): Promise<void> {
    const { messages } = this.#editor;
    // The user is told of a refusal once there is something to save.
    const saves = await this.database.list().catch(() => []);
    const isOwn = ({ id }: Save): boolean => id === lastSaveOfTab.get();
    for (const save of [...saves.filter(isOwn), ...saves.filter((save) => !isOwn(save))]) {
      const release = await claim(save.id, { wait: isOwn(save) });
      if (!release) continue;
      if (opening.get() !== save.id) return this.#restore(save, release, null);
      release();
      const text = `The page stopped while it was restoring ${save.name}, perhaps for lack of memory.`;
      return messages.notify(text, 'warning', { label: 'Try again', run: () => this.open(save) });
    }
    if (saves.length > 0) {
      messages.notify(
        `${saves[0].name} is open in another tab. What you do here is saved separately.`,
      );
    }
  }

  /** Gives way if the user opens something in place of `replacing` meanwhile. */
  async #restore(save: Save, release: Release, replacing: OpenDocument | null): Promise<void> {
    const editor = this.#editor;
    const settle = (): void => opening.set(null);
    opening.set(save.id);
    window.addEventListener('pagehide', settle, { once: true });
    try {
      const { unpackBundle } = await import('../../../analysis/project/stored-project.ts');
      const [bundle, project] = await readingAs(
        `The saved work on ${save.name}`,
        'a project',
        async () => {
          const bundle = await this.database.read(save);
          return [bundle, unpackBundle(bundle)] as const;
        },
      );
      if (editor.doc !== replacing) return release();
      this.#adopt(save.id, release, { savedAt: save.savedAt, bundle });
      editor.replace({ ...editor.contentsOf(project), regionUnsaved: !save.regionKept });
      editor.messages.notify(`Restored your work on ${save.name}.`);
    } catch (error) {
      release();
      throw error;
    } finally {
      setTimeout(settle, SETTLE_MILLISECONDS);
    }
  }
}
