import type { NumericArray } from '../../fpca/types.ts';
import { extent } from './planes.ts';

const SAMPLE_SIZE = 100_000;
/** The share of values left beyond each end of the window. */
const TAIL = 0.001;

/**
 * A window between two percentiles. Saturated values, at the top of `range`, show as white with
 * any window, and are left out so that they cannot darken the rest.
 */
export function percentileWindow(
  planes: NumericArray[],
  range: [number, number],
): [number, number] {
  const sample: number[] = [];
  for (const plane of planes) {
    // An odd step does not keep to the same columns of an image of even width.
    const step = Math.floor((plane.length * planes.length) / SAMPLE_SIZE) | 1;
    for (let i = 0; i < plane.length; i += step) {
      if (Number.isFinite(plane[i]) && plane[i] < range[1]) sample.push(plane[i]);
    }
  }
  const sorted = Float64Array.from(sample).sort();
  const skipped = Math.floor(sorted.length * TAIL);
  const [low, high] = [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  if (low < high) return [low, high];
  const [lowest, highest] = extent(planes);
  return lowest < highest ? [lowest, highest] : range;
}
