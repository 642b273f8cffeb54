import type { Finding } from '../../../analysis/scan/findings.ts';
import { outerAround } from '../../../analysis/scan/geometry.ts';
import type { Scan } from '../../../analysis/scan/scan.ts';
import type { Box, Size } from '../../../region/geometry.ts';
import type { Mask } from '../../../region/mask.ts';
import { closeMipmaps, type Mipmap } from '../../../render/mipmap.ts';
import { scanImage } from '../../../workers/scan-image.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { ImageSource, type ImageDocument } from '../../documents/image/source.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { IDLE, LatestJob, type JobStatus } from '../../state/latest-job.ts';
import { Store } from '../../state/store.ts';
import { confineWindows } from './arrange.ts';

interface ScannerState extends JobStatus {
  /** The last scan, its score map, and the region that was drawn at the time. */
  done: { scan: Scan; scores: Mipmap; region: Mask | null } | null;
}

const sizeOf = ({ width, height }: Size): Size => ({ width, height });

/** Looks for the places that their surroundings fail to predict. */
export class Scanner extends Store<ScannerState> {
  readonly #doc: ImageDocument;
  readonly #job: LatestJob;

  constructor(doc: OpenDocument) {
    super({ ...IDLE, done: null });
    this.#doc = doc.as(ImageSource);
    this.#job = new LatestJob(doc.signal, (status) => this.set(status));
    doc.signal.addEventListener('abort', () => this.#show(null));
  }

  /** Scans the region, or the whole image, with windows of the present sizes. */
  async start(): Promise<void> {
    const doc = this.#doc;
    const {
      region,
      fill: { windows },
    } = doc.state;
    if (!windows) return;
    const sizes = { inner: sizeOf(windows.inner), outer: sizeOf(windows.outer) };
    await this.#job.start(
      async (control) => {
        const scan = await scanImage(doc.pool, { image: doc.source.image, region, sizes }, control);
        const scores = await doc.runNow('draw.drawScores', { scan }, { signal: control.signal });
        return { scan, scores, region };
      },
      (done) => this.#show(done),
    );
  }

  cancel(): void {
    this.#job.cancel();
  }

  /** Puts the two windows on the finding at this place in the list. */
  visit(place: number): void {
    const scan = this.state.done?.scan;
    const inner = scan?.findings.at(place)?.inner;
    if (!inner) return;
    const { outer } = confineWindows(
      { inner, outer: outerAround(inner, scan.geometry) },
      this.#doc.source,
    );
    this.#doc.changeFill({ windows: { inner, outer } });
    this.#doc.part(Viewport).reveal(outer);
  }

  /** The object of the finding that the windows are on. */
  objectAt(inner?: Box): Finding['object'] {
    return this.state.done?.scan.findings.find((finding) => finding.inner === inner)?.object;
  }

  #show(done: ScannerState['done']): void {
    const before = this.state.done;
    this.set({ done });
    closeMipmaps(before?.scores);
  }
}
