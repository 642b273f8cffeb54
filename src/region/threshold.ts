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
  const eachValue = (visit: (value: number) => void): void => {
    for (let i = 0; i < values.length; i++) {
      if (Number.isFinite(values[i]) && (!within || within.data[i])) visit(values[i]);
    }
  };
  let [lowest, highest] = [Infinity, -Infinity];
  eachValue((value) => {
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  });
  if (lowest >= highest) return lowest === highest ? lowest : NaN;

  const binWidth = (highest - lowest) / BINS;
  const counts = new Float64Array(BINS);
  eachValue((value) => counts[Math.min(Math.floor((value - lowest) / binWidth), BINS - 1)]++);
  return lowest + binWidth * bestSplit(counts);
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
