import type { Size } from './geometry.ts';
import { createMask, type Mask } from './mask.ts';

const BINS = 256;

/** The pixels whose value is from `lowest` to `highest`, both included. NaN is never among them. */
export function thresholdMask(
  values: ArrayLike<number>,
  { width, height }: Size,
  lowest: number,
  highest = Infinity,
): Mask {
  const mask = createMask(width, height);
  for (let i = 0; i < values.length; i++) {
    mask.data[i] = values[i] >= lowest && values[i] <= highest ? 1 : 0;
  }
  return mask;
}

/**
 * The level that best parts the finite values into those below it and the rest (Otsu, IEEE Trans.
 * SMC 9, 1979). If they are all equal it is that value, and if there are none it is NaN.
 */
export function otsuThreshold(values: ArrayLike<number>, within?: Mask): number {
  const [lowest, highest] = finiteRange(values, within);
  if (lowest >= highest) return lowest === highest ? lowest : NaN;
  const binWidth = (highest - lowest) / BINS;
  const counts = new Float64Array(BINS);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]) || within?.data[i] === 0) continue;
    counts[Math.min(Math.floor((values[i] - lowest) / binWidth), BINS - 1)]++;
  }
  return lowest + binWidth * bestSplit(counts);
}

/** The lowest and the highest finite value; Infinity and -Infinity if there is none. */
export function finiteRange(values: ArrayLike<number>, within?: Mask): [number, number] {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]) || within?.data[i] === 0) continue;
    lowest = Math.min(lowest, values[i]);
    highest = Math.max(highest, values[i]);
  }
  return [lowest, highest];
}

/** The bin edge with the most variance between its two sides; in an empty gap, the middle. */
function bestSplit(counts: Float64Array): number {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const mean = counts.reduce((sum, count, bin) => sum + count * bin, 0) / total;
  let [below, deviation, best, first, last] = [0, 0, 0, 0, 0];
  for (let edge = 1; edge < BINS; edge++) {
    below += counts[edge - 1];
    deviation += counts[edge - 1] * (edge - 1 - mean);
    const between = deviation ** 2 / (below * (total - below));
    if (between > best) [best, first, last] = [between, edge, edge];
    else if (last === edge - 1 && counts[edge - 1] === 0) last = edge;
  }
  return (first + last) / 2;
}
