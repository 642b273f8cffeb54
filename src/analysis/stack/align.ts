import type { NumericArray } from '../../fpca/types.ts';
import type { Box, Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { median } from '../median.ts';

/** A cohort's grid: large enough to show anatomy, small enough that hundreds fit in seconds. */
const GRID = { side: 256, leastSide: 64, cells: 5_500_000 };

/** The shape of a typical region, no larger than it. */
export function gridFor(bounds: Size[], images: number): Size {
  const width = median(bounds.map((own) => own.width));
  const height = median(bounds.map((own) => own.height));
  const side = Math.max(width, height);
  const affordable = Math.sqrt(GRID.cells / (images * width * height));
  const scale = Math.min(1, GRID.side / side, Math.max(affordable, GRID.leastSide / side));
  return { width: Math.ceil(scale * width), height: Math.ceil(scale * height) };
}

/**
 * Stretches a box of a frame over a grid. Only the region's values are averaged, so nothing bleeds
 * in from outside, and a pixel that lies mostly outside is a gap.
 */
export function resample(
  frame: NumericArray,
  { width, data }: Mask,
  box: Box,
  grid: Size,
): Float32Array {
  const across = tapsOf(box.x, box.width, grid.width);
  const [sums, shares] = [0, 1].map(() => new Float64Array(box.height * grid.width));
  for (let y = 0, to = 0; y < box.height; y++) {
    for (let x = 0; x < grid.width; x++, to++) {
      const { first, weights } = across[x];
      for (let t = 0, at = (box.y + y) * width + first; t < weights.length; t++, at++) {
        if (!data[at] || Number.isNaN(frame[at])) continue;
        sums[to] += weights[t] * frame[at];
        shares[to] += weights[t];
      }
    }
  }
  const resampled = new Float32Array(grid.width * grid.height);
  tapsOf(0, box.height, grid.height).forEach(({ first, weights }, y) => {
    for (let x = 0; x < grid.width; x++) {
      let [sum, share] = [0, 0];
      for (let t = 0, at = first * grid.width + x; t < weights.length; t++, at += grid.width) {
        sum += weights[t] * sums[at];
        share += weights[t] * shares[at];
      }
      resampled[y * grid.width + x] = share >= 0.5 ? sum / share : NaN;
    }
  });
  return resampled;
}

/** A triangle filter: linear interpolation when enlarging, an average when shrinking. */
function tapsOf(
  start: number,
  length: number,
  count: number,
): { first: number; weights: number[] }[] {
  const reach = Math.max(1, length / count);
  return Array.from({ length: count }, (_, i) => {
    const centre = ((i + 0.5) * length) / count - 0.5;
    const first = Math.max(0, Math.ceil(centre - reach));
    const last = Math.min(length - 1, Math.floor(centre + reach));
    const weights = Array.from(
      { length: last - first + 1 },
      (_, t) => 1 - Math.abs(first + t - centre) / reach,
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    return { first: start + first, weights: weights.map((weight) => weight / total) };
  });
}
