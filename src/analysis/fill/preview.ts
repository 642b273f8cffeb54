import type { Image } from '../../formats/image.ts';
import { fitGrid } from '../../fpca/fit.ts';
import { clipBox, wholeBox } from '../../region/geometry.ts';
import { countPixels } from '../../region/mask.ts';
import { applyBlend, type Blend } from './fill-gap.ts';
import { cropWindows, type Crop } from './crop.ts';
import { cropKnown } from './gap.ts';
import { TOLERANCES } from './interpolate.ts';
import { fillPatch, modelPatch, type Patch } from './patch.ts';
import type { Windows } from './windows.ts';

/** Larger windows are sampled down to this, so that a step of a drag always costs about the same. */
const MOST_PIXELS = { outer: 128 * 128, inner: 40 * 40 };
const HIGHEST_RANK = 12;

/** Choosing a blend takes too long for a drag, and so does using all of one. */
const MOST_CANDIDATES = 2;
const USUAL_BLEND: Blend = [
  { kind: 'grain', weight: 0.4 },
  { kind: 'model', rank: 1, tether: 0.05, reach: 0.25, weight: 0.3 },
];

/** The raw model at a rank, or a fill like an earlier one. */
export type PreviewMethod = { rank: number } | { blend?: Blend };

/** One step of a drag. */
export function previewWindows(
  image: Image,
  windows: Windows,
  method: PreviewMethod = {},
): Promise<Patch> {
  const excess = (window: keyof Windows): number => {
    const { width, height } = clipBox(windows[window], image);
    return Math.sqrt((width * height) / MOST_PIXELS[window]);
  };
  const crop = cropWindows(image, windows, Math.ceil(Math.max(excess('outer'), excess('inner'))));
  return 'rank' in method ? previewModel(crop, method.rank) : previewFill(crop, method.blend);
}

/** The heaviest candidates, which take over the weight of the others. */
function simplify(blend: Blend): Blend {
  const total = (parts: Blend): number => parts.reduce((sum, { weight }) => sum + weight, 0);
  const kept = blend.toSorted((a, b) => b.weight - a.weight).slice(0, MOST_CANDIDATES);
  return kept.map((part) => ({ ...part, weight: (part.weight * total(blend)) / total(kept) }));
}

async function previewFill(crop: Crop, blend = USUAL_BLEND): Promise<Patch> {
  const { image, known, missing } = crop;
  const bounds = wholeBox(image);
  const planes = image.channels.map(({ values }) => cropKnown(values, known, bounds));
  const values = await applyBlend({ hole: missing, known, planes }, simplify(blend), {
    tolerance: TOLERANCES.preview,
  });
  return fillPatch(crop, [
    { bounds, mask: missing, pixels: countPixels(missing), specks: false, values },
  ]);
}

async function previewModel(crop: Crop, rank: number): Promise<Patch> {
  const { image, known } = crop;
  const fits = [];
  for (const { values } of image.channels) {
    const grid = { rows: image.height, columns: image.width, values, region: known.data };
    fits.push(
      await fitGrid(grid, { rank: Math.min(rank, HIGHEST_RANK), kind: 'image' }, { quick: true }),
    );
  }
  return modelPatch(crop, fits);
}
