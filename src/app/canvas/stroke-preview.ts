import { copyMask } from '../../region/mask.ts';
import type { OpenDocument } from '../editor/document.ts';
import { AUTOMATIC_FIT } from '../editor/fitter.ts';
import type { Result } from '../editor/result.ts';
import { Store } from '../state/store.ts';

/** These show nothing of the fit. */
const VIEWS_OF_DATA = ['original', 'region'];

/** A quick fit of the region as a stroke under way has left it. It is only ever drawn. */
export class StrokePreview extends Store<{ result: Result | null }> {
  readonly #doc: OpenDocument;
  /** Ends with the stroke, whose own fit should find the workers free. */
  #stroke = new AbortController();

  constructor(doc: OpenDocument) {
    super({ result: null });
    this.#doc = doc;
  }

  /** `drawn` resolves once the last preview is on screen, so that the page sets the pace. */
  follow(drawn: () => Promise<void>): void {
    const doc = this.#doc;
    const refit = doc.coalesce(async () => void ((await this.#refit()) && (await drawn())));
    let regionBefore = doc.state.region;
    doc.subscribe((now, before) => {
      if (now.draft && !before.draft) {
        regionBefore = before.region;
        this.#stroke = new AbortController();
      }
      if (!now.draft || now.region !== regionBefore) this.#stroke.abort();
      if (now.draft && now.draft !== before.draft) refit();
      // After a stroke, its preview stands until the fit has one of its own.
      const cameToNothing = before.draft && !now.draft && now.region === regionBefore;
      if (this.state.result && (cameToNothing || (now.result !== before.result && !now.draft))) {
        this.set({ result: null });
      }
    });
  }

  async #refit(): Promise<boolean> {
    const { source, state, pool, options } = this.#doc;
    const { draft, settings, display } = state;
    const { signal } = this.#stroke;
    const previous = (this.state.result ?? state.result)?.detail;
    if (!draft || signal.aborted || !previous || !options.get(AUTOMATIC_FIT)) return false;
    if (VIEWS_OF_DATA.includes(display.view ?? '')) return false;
    const region = copyMask(draft);
    // Whatever is wrong with the region, its own fit will say.
    const fitted = await source
      .refitQuickly?.({ pool, signal, region, settings, previous })
      .catch(() => undefined);
    if (!fitted || signal.aborted) return false;
    this.set({ result: { ...fitted, region } });
    return true;
  }
}
