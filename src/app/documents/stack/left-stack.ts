import { isRegionSaved, type Contents, type OpenDocument } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { freshResult } from '../../editor/result.ts';
import { Store } from '../../state/store.ts';

/** The stack that was left to fit one of its frames, for as long as that frame is open. */
export class LeftStack extends Store<{ left: Contents | null }> {
  readonly #editor: Editor;

  constructor(editor: Editor) {
    super({ left: null });
    this.#editor = editor;
  }

  /** The regions go to the frame and come back from it, so nothing drawn is lost. */
  leave({ source, state }: OpenDocument, frame: Contents): void {
    const doc = this.#editor.replace({ ...frame, regionUnsaved: !isRegionSaved(state) });
    doc.signal.addEventListener('abort', () => this.set({ left: null }));
    const { settings, display } = state;
    this.set({ left: { source, settings, display, fitted: freshResult(state) } });
  }

  reopen(): void {
    const [{ left }, { doc }] = [this.state, this.#editor];
    if (!left || !doc) return;
    const { regions, past } = doc.state;
    const fitted = past.length === 0 ? left.fitted : null;
    this.#editor.replace({ ...left, regions, fitted, regionUnsaved: !isRegionSaved(doc.state) });
  }
}
