import type { Project } from '../../analysis/project/types.ts';
import { messageOf } from '../state/errors.ts';
import { createQueue } from '../state/timing.ts';
import { Messages } from '../ui/messages.ts';
import { OpenDocument, type Contents } from './document.ts';
import { Fitter } from './fitter.ts';
import { Scope, type Services } from './scope.ts';
import type { Source } from './source.ts';

interface EditorState {
  doc: OpenDocument | null;
  /** The name of what is being read, if anything is. */
  opening: string | null;
}

/** Gives what a project opens as, if its source is of a kind that it knows. */
export type Restorer = (project: Project) => Pick<Contents, 'source' | 'fitted'> | undefined;

/** The root of all the app's state: the open document, and what outlasts it. */
export class Editor extends Scope<EditorState> {
  /** A mask may be given while its image is still being read, and must not overtake it. */
  readonly inOrder = createQueue();
  readonly #restorers: Restorer[];
  #mayClose = async (): Promise<boolean> => true;
  /** Why the last attempt to open failed. The message is of no use once there is another. */
  #refusal = '';

  constructor(pool: Services['pool'], restorers: Restorer[] = []) {
    super({ pool, messages: new Messages() }, { doc: null, opening: null });
    this.#restorers = restorers;
  }

  get doc(): OpenDocument | null {
    return this.state.doc;
  }

  /** Opens a document, unless the user would rather keep the present one. */
  async open<S extends Source>(contents: Contents<S>): Promise<OpenDocument<S> | null> {
    return (await this.#mayClose()) ? this.replace(contents) : null;
  }

  /** Puts a document in place of the present one, without asking. */
  replace<S extends Source>(contents: Contents<S>): OpenDocument<S> {
    const doc = new OpenDocument(this, contents, this.doc?.options);
    this.doc?.dispose();
    doc.subscribeToAll(this.changed);
    this.set({ doc });
    doc.part(Fitter).follow();
    return doc;
  }

  contentsOf(project: Project): Contents {
    const { region, regions, settings, view, twoWindows } = project;
    for (const restore of this.#restorers) {
      const restored = restore(project);
      if (restored)
        return { ...restored, region, regions, settings, display: view, fill: twoWindows };
    }
    throw new Error(`${project.name} holds a kind of data that this version cannot show.`);
  }

  /** Sets what `open` asks first. */
  guardWith(mayClose: () => Promise<boolean>): void {
    this.#mayClose = mayClose;
  }

  /** Says what is being read, for as long as that takes. */
  async whileOpening(name: string, open: () => Promise<unknown>): Promise<void> {
    this.messages.dismiss(this.#refusal);
    this.set({ opening: name });
    void this.pool.warm('image.fitChannel');
    try {
      await open();
    } catch (error) {
      this.#refusal = messageOf(error);
      throw error;
    } finally {
      if (this.state.opening === name) this.set({ opening: null });
    }
  }

  override dispose(): void {
    this.doc?.dispose();
    super.dispose();
  }
}
