import { pool } from '../../workers/browser-pool.ts';
import { keep } from '../../workers/keep.ts';
import { closeRaster } from '../../workers/render/raster.ts';
import { useDocument, type Source } from '../store/document.ts';
import { useDrawing, useLayers, type LayersState } from '../store/layers.ts';
import { useView } from '../store/view.ts';
import { coalesce, pause } from '../timing.ts';
import { lookOf, previewRank, tonesOf } from './look.ts';

/** A large image is first drawn roughly, with this many pixels, so that sliders stay lively. */
const ROUGH_PIXELS = 600_000;
const LARGE_IMAGE = 3 * ROUGH_PIXELS;
/** How long a rough drawing must stand before the full one is begun. */
const REST_MILLISECONDS = 150;

const RASTERS = ['original', 'reconstruction', 'difference'] as const;

/** Draws some of the layers, with about this many pixels or else with all. */
type Draw = (source: Source, pixels?: number) => Promise<Partial<LayersState>>;

function show(layers: Partial<LayersState>): void {
  const before = useLayers.getState();
  useLayers.setState(layers);
  for (const name of RASTERS) if (name in layers) closeRaster(before[name]);
}

/** Makes a function that asks for a drawing. Requests made during one are served by the next. */
function redrawer(draw: Draw, roughWillDo = (): boolean => false): () => void {
  async function drawAndShow(source: Source, pixels?: number): Promise<void> {
    const layers = await draw(source, pixels);
    if (useDocument.getState().source === source) show(layers);
    else for (const name of RASTERS) closeRaster(layers[name]);
  }

  async function serve(superseded: () => boolean): Promise<void> {
    const { source } = useDocument.getState();
    if (!source) return;
    if (source.image.width * source.image.height > LARGE_IMAGE) {
      await drawAndShow(source, ROUGH_PIXELS);
      if (superseded() || roughWillDo()) return;
      await pause(REST_MILLISECONDS);
    }
    if (!superseded()) await drawAndShow(source);
  }

  return coalesce((superseded) => {
    useDrawing.setState((count) => count + 1);
    return serve(superseded).finally(() => useDrawing.setState((count) => count - 1));
  });
}

const redrawOriginal = redrawer(async (source, pixels) => {
  const input = { image: keep(source.image), tones: tonesOf(source), pixels };
  return { original: await pool.run('app.drawOriginal', input, { urgent: true }) };
});

const redrawResult = redrawer(
  async (source, pixels) => {
    const state = useDocument.getState();
    const { result } = state;
    if (!result) return { reconstruction: null, difference: null, result };
    const input = {
      image: keep(source.image),
      region: result.region && keep(result.region),
      fits: result.channels.map(({ fit }) => fit),
      look: { ...lookOf(source), rank: previewRank(state) },
      pixels,
    };
    return { ...(await pool.run('app.drawResult', input, { urgent: true })), result };
  },
  () => {
    const state = useDocument.getState();
    return Boolean(state.result?.preview) || previewRank(state) !== undefined;
  },
);

export function redrawAfterEachChange(): void {
  useDocument.subscribe((now, before) => {
    const opened = now.source !== before.source;
    if (opened) {
      show(useLayers.getInitialState());
      redrawOriginal();
    }
    if (opened || now.result !== before.result || previewRank(now) !== previewRank(before)) {
      redrawResult();
    }
  });
  useView.subscribe((now, before) => {
    const changed = (name: keyof typeof now): boolean => now[name] !== before[name];
    if (changed('window')) redrawOriginal();
    if (changed('window') || changed('extent') || changed('differenceRange')) redrawResult();
  });
}
