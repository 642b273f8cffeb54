import { intersect } from '../../region/combine.ts';
import { findComponents } from '../../region/components.ts';
import { createMask, type Mask } from '../../region/mask.ts';
import { fillHoles } from '../../region/morphology.ts';
import { paint } from '../../region/shapes.ts';
import { finiteRange, otsuThreshold } from '../../region/threshold.ts';
import { meanDifference } from '../image/layers.ts';
import type { Patch } from './patch.ts';

export interface FoundObject {
  /** Of the patch's size. */
  mask: Mask;
  threshold: number;
  /** The largest difference among the predicted pixels. */
  largest: number;
}

/** Pieces below this share of the largest are texture that the prediction missed. */
const SMALLEST_SHARE = 0.05;

/** The absolute difference, averaged over the channels. */
export function differenceOf({ image, known, fitted }: Patch): Float32Array {
  const prediction = { image, region: known, fitted };
  return new Float32Array(known.data.length).map((_, pixel) => meanDifference(prediction, pixel));
}

/** The predicted pixels that differ by more than `chosen`, by default Otsu's threshold, tidied. */
export function findObject(patch: Patch, chosen: number | null): FoundObject {
  const { missing } = patch;
  const difference = differenceOf(patch);
  const largest = Math.max(0, finiteRange(difference, missing)[1]);
  const threshold = chosen ?? (otsuThreshold(difference, missing) || largest);
  const data = missing.data.map((bit, i) => (difference[i] > threshold ? bit : 0));
  const pieces = findComponents({ ...missing, data });
  const most = pieces.reduce((size, piece) => Math.max(size, piece.pixels), 0);
  const kept = createMask(missing.width, missing.height);
  for (const { shape, pixels } of pieces) if (pixels >= SMALLEST_SHARE * most) paint(kept, shape);
  return { mask: intersect(fillHoles(kept), missing), threshold, largest };
}
