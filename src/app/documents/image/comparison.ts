import type { OrdinaryPca } from '../../../analysis/compare/ordinary-pca.ts';
import type { DrawnResult } from '../../../render/draw.ts';
import { closeMipmaps } from '../../../render/mipmap.ts';
import { keep } from '../../../workers/keep.ts';
import { FitLayers } from '../../canvas/fit-layers.ts';
import type { OpenDocument } from '../../editor/document.ts';
import type { Result } from '../../editor/result.ts';
import { Store } from '../../state/store.ts';
import { ImageSource, type ImageDocument } from './source.ts';

interface ComparisonState {
  /** Ordinary PCA of each channel, at the rank of the flexible fit. */
  ordinary: OrdinaryPca[] | null;
  drawn: DrawnResult | null;
}

function discard(drawn: DrawnResult | null): void {
  closeMipmaps(drawn?.reconstruction, drawn?.difference);
}

/** Ordinary PCA of the region's rectangle, to set beside the result. */
export class Comparison extends Store<ComparisonState> {
  readonly #doc: ImageDocument;

  constructor(doc: OpenDocument) {
    super({ ordinary: null, drawn: null });
    this.#doc = doc.as(ImageSource);
  }

  async fit({ fits, region, settings }: Result, signal: AbortSignal): Promise<void> {
    const { pool, source } = this.#doc;
    const inputs = fits.map(({ fit }, channel) => ({
      image: keep(source.image),
      region: region && keep(region),
      settings: { ...settings, rank: fit.rank },
      channel,
    }));
    this.set({ ordinary: await pool.map('compare.fitOrdinaryPca', inputs, { signal }) });
  }

  /** Both methods share one colour bar. */
  async draw({ region }: Result, signal: AbortSignal): Promise<void> {
    const doc = this.#doc;
    const fits = this.state.ordinary?.map(({ fit }) => fit);
    if (!fits || signal.aborted) return;
    const look = {
      ...doc.look,
      differenceRange: doc.look.differenceRange ?? doc.part(FitLayers).state.automaticRange,
    };
    const drawn = await doc.runNow('draw.drawResult', {
      ...doc.source.data,
      region: region && keep(region),
      fits,
      look,
    });
    discard(signal.aborted ? drawn : this.state.drawn);
    if (!signal.aborted) this.set({ drawn });
  }

  clear(): void {
    discard(this.state.drawn);
    this.set({ ordinary: null, drawn: null });
  }
}
