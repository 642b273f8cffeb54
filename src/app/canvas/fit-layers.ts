import { closeMipmaps, type Mipmap } from '../../render/mipmap.ts';
import { keep } from '../../workers/keep.ts';
import type { OpenDocument } from '../editor/document.ts';
import { Fitter } from '../editor/fitter.ts';
import {
  differOnlyInRank,
  freshnessOf,
  previewRank,
  type FitState,
  type Freshness,
  type Result,
} from '../editor/result.ts';
import { Store } from '../state/store.ts';
import { afterNextFrame, pause } from '../state/timing.ts';
import { StrokePreview } from './stroke-preview.ts';

/** A large image is first drawn roughly, with this many pixels, so that sliders stay lively. */
const ROUGH_PIXELS = 600_000;
const LARGE_IMAGE = 3 * ROUGH_PIXELS;
/** How long a rough drawing must stand before the full one is begun. */
const REST_MILLISECONDS = 150;

const LAYERS = ['original', 'reconstruction', 'difference'] as const;

interface LayersState extends Record<(typeof LAYERS)[number], Mipmap | null> {
  /** The top of the colour bar, unless the user sets another. */
  automaticRange: number;
  /** The result that the layers show, which lags a little behind the document's. */
  result: Result | null;
  /** Whether that is the preview of a stroke. */
  isOfStroke: boolean;
  /** How many drawings are under way. */
  drawing: number;
}

/** Draws some of the layers, with about this many pixels or else with all. */
type Draw = (pixels?: number) => Promise<Partial<LayersState>>;

/** The data, its reconstruction and their difference, kept ready to draw. */
export class FitLayers extends Store<LayersState> {
  readonly #doc: OpenDocument;

  constructor(doc: OpenDocument) {
    super({
      original: null,
      reconstruction: null,
      difference: null,
      automaticRange: 1,
      result: null,
      isOfStroke: false,
      drawing: 0,
    });
    this.#doc = doc;
    const redrawOriginal = this.#redrawer(async (pixels) => ({
      original: await doc.runNow('draw.drawOriginal', {
        ...doc.source.data,
        scale: doc.look,
        pixels,
      }),
    }));
    const redrawResult = this.#redrawer(
      (pixels) => this.#drawResult(pixels),
      (state) => Boolean(state.result?.preview) || previewRank(state) !== undefined,
    );
    const drawn = (): Promise<void> =>
      this.until(({ drawing }) => drawing === 0).then(afterNextFrame);
    doc.part(Fitter).waitAfterPreview(drawn);
    doc.part(StrokePreview).follow(drawn);
    doc.watch(({ display }) => [display.window], redrawOriginal);
    let shown: unknown[] = [];
    const redrawIfChanged = (): void => {
      const { window, extent, differenceRange } = doc.state.display;
      const result = doc.part(StrokePreview).state.result ?? doc.state.result;
      const wanted = [result, previewRank(doc.state), window, extent, differenceRange];
      if (wanted.every((part, at) => part === shown[at])) return;
      shown = wanted;
      redrawResult();
    };
    doc.subscribe(redrawIfChanged);
    doc.part(StrokePreview).subscribe(redrawIfChanged);
    doc.signal.addEventListener('abort', () => closeLayers(this.state));
    redrawOriginal();
    redrawIfChanged();
  }

  async #drawResult(pixels?: number): Promise<Partial<LayersState>> {
    const { state, source, look } = this.#doc;
    const ofStroke = this.#doc.part(StrokePreview).state.result;
    const result = ofStroke ?? state.result;
    if (!result?.fits.length) return { result };
    const drawn = await this.#doc.runNow('draw.drawResult', {
      ...source.data,
      region: result.region && keep(result.region),
      fits: result.factors(previewRank(state)),
      look,
      pixels,
    });
    return { ...drawn, result, isOfStroke: ofStroke !== null };
  }

  /** Makes a function that asks for a drawing. Requests made during one are served by the next. */
  #redrawer(draw: Draw, roughWillDo?: (state: FitState) => boolean): () => void {
    const doc = this.#doc;
    const serve = async (superseded: () => boolean): Promise<void> => {
      if (doc.source.width * doc.source.height > LARGE_IMAGE) {
        this.#show(await draw(ROUGH_PIXELS));
        if (superseded() || roughWillDo?.(doc.state)) return;
        await pause(REST_MILLISECONDS);
      }
      if (!superseded() && !doc.signal.aborted) this.#show(await draw());
    };
    const count = (by: number): void => this.set({ drawing: this.state.drawing + by });
    return doc.coalesce((superseded) => {
      count(1);
      return serve(superseded).finally(() => count(-1));
    });
  }

  #show(layers: Partial<LayersState>): void {
    if (this.#doc.signal.aborted) return closeLayers(layers);
    const before = this.state;
    this.set(layers);
    for (const name of LAYERS) if (name in layers) closeMipmaps(before[name]);
  }
}

function closeLayers(layers: Partial<LayersState>): void {
  closeMipmaps(...LAYERS.map((name) => layers[name]));
}

/** How what is drawn stands to the present region and settings. */
export function drawnFreshness(doc: OpenDocument): Freshness | 'stroke' {
  const { region, settings, draft } = doc.state;
  const { result, isOfStroke } = doc.part(FitLayers).state;
  if (isOfStroke && (draft || doc.part(Fitter).running)) return 'stroke';
  const drawn = { region, settings, result };
  const followsSlider =
    doc.part(Fitter).running &&
    result?.region === region &&
    differOnlyInRank(result.settings, settings);
  const standsIn = followsSlider || previewRank(drawn) !== undefined;
  return freshnessOf(drawn) === 'stale' && standsIn ? 'preview' : freshnessOf(drawn);
}
