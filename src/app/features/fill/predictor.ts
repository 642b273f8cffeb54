import { shallow } from 'zustand/shallow';
import type { Blend } from '../../../analysis/fill/fill-gap.ts';
import type { Subject } from '../../../analysis/fill/crop.ts';
import type { Patch } from '../../../analysis/fill/patch.ts';
import type { Fill } from '../../../analysis/fill/report.ts';
import type { Settings } from '../../../fpca/types.ts';
import { overlaps, type Point } from '../../../region/geometry.ts';
import type { DrawnObject, DrawnPatch } from '../../../render/fill.ts';
import { closeMipmaps } from '../../../render/mipmap.ts';
import { fillImage, modelSubject } from '../../../workers/fill-image.ts';
import { keep } from '../../../workers/keep.ts';
import { ImageSource, type ImageDocument } from '../../documents/image/source.ts';
import type { DocumentState, OpenDocument } from '../../editor/document.ts';
import { IDLE, LatestJob, type JobStatus } from '../../state/latest-job.ts';
import { Store } from '../../state/store.ts';

interface Request {
  subject: Subject;
  /** For the model's own prediction. A fill has none. */
  settings?: Settings;
}

export type Outcome = Fill | { patch: Patch; ranks: number[] };

interface PredictorState extends JobStatus {
  /** What is shown: a preview, an earlier outcome's, or that of `outcome`. */
  patch: Patch | null;
  /** Null until the prediction for the present choices is done. */
  outcome: Outcome | null;
  /** While the windows are dragged there are only previews. */
  dragging: boolean;
  /** The patch, and the object in it, ready to draw. */
  drawn: DrawnPatch | null;
  object: DrawnObject | null;
}

/** The rank that the paper found for its street scene. */
const FIRST_PREVIEW_RANK = 4;

export function showsPrediction({ display: { view } }: DocumentState): boolean {
  return view === 'fill' || view === 'scan';
}

function requestOf({ region, settings, fill }: DocumentState): Request | undefined {
  const { subject: kind, windows, method } = fill;
  const subject = kind === 'windows' ? windows && { kind, windows } : region && { kind, region };
  return subject ? { subject, settings: method === 'model' ? settings : undefined } : undefined;
}

/** Predicts what the user chose to fill, for as long as a view shows it. */
export class Predictor extends Store<PredictorState> {
  readonly #doc: ImageDocument;
  readonly #job: LatestJob;
  readonly #preview: () => void;
  #request?: Request;
  /** The present request has been run, or is running. */
  #started = false;
  /** Previews follow what was last chosen for this image. */
  readonly #chosen: { rank?: number; blend?: Blend } = {};

  constructor(doc: OpenDocument) {
    super({ ...IDLE, patch: null, outcome: null, dragging: false, drawn: null, object: null });
    this.#doc = doc.as(ImageSource);
    this.#job = new LatestJob(doc.signal, (status) =>
      this.set(status.problem ? { ...status, patch: null } : status),
    );
    this.#preview = doc.coalesce(() => this.#runPreview());
    const redraw = doc.coalesce(() => this.#draw());
    const redrawObject = doc.coalesce(() => this.#drawObject());
    this.watch(
      ({ patch }) => [patch],
      () => [redraw(), redrawObject()],
    );
    doc.watch(({ display }) => [display.window, display.differenceRange], redraw);
    doc.watch(({ display, fill }) => [display.window, fill.threshold], redrawObject);
    doc.signal.addEventListener('abort', () => this.#show({ drawn: null, object: null }));
  }

  /** Brings the prediction up to date with the choices. */
  update(): void {
    const { state } = this.#doc;
    const [next, last, wanted] = [requestOf(state), this.#request, showsPrediction(state)];
    if (next?.settings !== last?.settings || !shallow(next?.subject, last?.subject)) {
      [this.#request, this.#started] = [next, false];
      this.#job.cancel();
      const related = wanted && next?.subject.kind === last?.subject.kind;
      this.set({ patch: related ? this.state.patch : null, outcome: null });
    }
    if (!wanted || !next || this.#started) return;
    this.#preview();
    if (!this.state.dragging) void this.start();
  }

  async start(): Promise<void> {
    if (!this.#request) return;
    const { subject, settings } = this.#request;
    const {
      pool,
      source: { image },
    } = this.#doc;
    this.#started = true;
    await this.#job.start<Outcome>(
      (control) =>
        settings
          ? modelSubject(pool, { image, subject, settings }, control)
          : fillImage(pool, image, subject, control),
      (outcome) => {
        if ('ranks' in outcome) this.#chosen.rank = Math.max(...outcome.ranks);
        else this.#chosen.blend = outcome.holes.at(0)?.blend;
        this.set({ patch: outcome.patch, outcome });
      },
    );
  }

  cancel(): void {
    this.#job.cancel();
    this.set({ patch: null, problem: 'The prediction was cancelled.' });
  }

  noteDragging(dragging: boolean): void {
    this.set({ dragging });
    this.update();
  }

  /** For an export. */
  settledPatch(): Patch {
    const { outcome } = this.state;
    if (!outcome)
      throw new Error('The prediction is not done. Export once the “Fill in” view shows it.');
    return outcome.patch;
  }

  /** Each channel's predicted value at a pixel of the image, once the prediction is done. */
  valuesAt({ x, y }: Point): number[] | undefined {
    const patch = this.state.outcome?.patch;
    if (!patch || !overlaps(patch.box, { x, y, width: 1, height: 1 })) return undefined;
    return patch.fitted.map(
      (plane) => plane[(y - patch.box.y) * patch.box.width + x - patch.box.x],
    );
  }

  async #runPreview(): Promise<void> {
    if (this.#request?.subject.kind !== 'windows') return;
    const { subject, settings } = this.#request;
    const rank = typeof settings?.rank === 'number' ? settings.rank : this.#chosen.rank;
    const method = settings ? { rank: rank ?? FIRST_PREVIEW_RANK } : { blend: this.#chosen.blend };
    const input = { image: keep(this.#doc.source.image), windows: subject.windows, method };
    // A failure is left for the prediction proper to explain.
    const patch = await this.#doc.runNow('fill.preview', input).catch(() => null);
    const { outcome, problem } = this.state;
    if (this.#request?.subject.kind === 'windows' && !outcome && !problem) this.set({ patch });
  }

  async #draw(): Promise<void> {
    const [{ patch }, { look }] = [this.state, this.#doc];
    const drawn =
      patch &&
      (await this.#doc.runNow('draw.drawPatch', {
        patch: keep(patch),
        scale: look,
        range: look.differenceRange,
      }));
    this.#show({ drawn });
  }

  async #drawObject(): Promise<void> {
    const [{ patch }, { look, state }] = [this.state, this.#doc];
    const { threshold, subject } = state.fill;
    const object =
      patch && subject !== 'object'
        ? await this.#doc.runNow('draw.drawObject', { patch: keep(patch), scale: look, threshold })
        : null;
    this.#show({ object });
  }

  #show(next: Partial<Pick<PredictorState, 'drawn' | 'object'>>): void {
    const { drawn, object } = this.state;
    this.set(next);
    if ('drawn' in next) closeMipmaps(drawn?.known, drawn?.prediction, drawn?.difference);
    if ('object' in next) closeMipmaps(object?.cutOut);
  }
}
