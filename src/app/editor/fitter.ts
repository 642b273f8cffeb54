import { shownRegions } from '../../region/drawn-regions.ts';
import { IDLE, LatestJob, type JobStatus } from '../state/latest-job.ts';
import { Store } from '../state/store.ts';
import type { OpenDocument } from './document.ts';
import { lastingOption } from './options.ts';
import { freshResult } from './result.ts';
import type { Fitted } from './source.ts';

/** While a slider moves, each fit gets this long to show its preview before the next replaces it. */
const HEAD_START_MILLISECONDS = 100;
/** With more cores than this, the page gets its turn although every worker is busy. */
const FEW_CORES = 4;
const REST_MILLISECONDS = 200;

/** Whether a fit starts by itself after each change. */
export const AUTOMATIC_FIT = lastingOption(true);

/** Keeps a document's result in step with its region and settings. */
export class Fitter extends Store<JobStatus> {
  readonly #doc: OpenDocument;
  readonly #job: LatestJob;
  #previewDrawn = async (): Promise<void> => {};
  #restedAt = -Infinity;

  constructor(doc: OpenDocument) {
    super(IDLE);
    this.#doc = doc;
    this.#job = new LatestJob(doc.signal, (status) => this.set(status));
  }

  get running(): boolean {
    return this.#job.running;
  }

  /** Fits now if need be, and after each change. */
  follow(): void {
    const doc = this.#doc;
    const wanted = (): boolean => doc.options.get(AUTOMATIC_FIT) && !freshResult(doc.state);
    doc.subscribe((now, before) => {
      if (now.region === before.region && now.settings === before.settings) return;
      if (!wanted()) this.cancel();
      else if (now.region !== before.region) void this.start();
      else this.#job.replaceAfter(HEAD_START_MILLISECONDS, () => this.start());
    });
    const catchUp = (): unknown => wanted() && !this.running && this.start();
    doc.options.watch(() => [doc.options.get(AUTOMATIC_FIT)], catchUp);
    catchUp();
  }

  /** Fits the document as it stands, in place of any fit under way. */
  start(): Promise<void> {
    const doc = this.#doc;
    const { region, regions, settings, result } = doc.state;
    const show = (fitted: Fitted): void => doc.showResult({ ...fitted, region, settings });
    return this.#job.start((control) => {
      const onPreview = async (preview: Fitted): Promise<void> => {
        if (!control.signal.aborted) show(preview);
        await this.#previewDrawn();
      };
      return doc.source.fit({
        ...control,
        pool: doc.pool,
        region,
        regions: shownRegions(regions),
        settings,
        previous: result?.detail,
        onPreview,
      });
    }, show);
  }

  cancel(): void {
    this.#job.cancel();
  }

  /** Resolves once the result is the settled one, starting a fit if none is under way. */
  async settle(): Promise<void> {
    if (freshResult(this.#doc.state)) return;
    if (!this.running) void this.start();
    await this.until(({ progress }) => progress === null);
    if (freshResult(this.#doc.state)) return;
    throw new Error(this.state.problem ?? 'The fit was interrupted. Try again.');
  }

  /** On few cores the fit proper would hold up the drawing of its own preview, so it waits for that. */
  waitAfterPreview(drawn: () => Promise<void>): void {
    this.#previewDrawn = drawn;
  }

  /** Call at each step of a drag or zoom. On few cores, fits then wait until it stops moving. */
  giveWayToGesture(): void {
    const now = performance.now();
    if (navigator.hardwareConcurrency > FEW_CORES || now - this.#restedAt < REST_MILLISECONDS / 4)
      return;
    this.#restedAt = now;
    // That one follows the drag of the two windows.
    this.#doc.pool.rest?.(REST_MILLISECONDS, { except: 'fill.preview' });
  }
}
