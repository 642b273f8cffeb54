import type { NumericArray } from '../../fpca/types.ts';
import { extent } from './planes.ts';

type Range = [number, number];

const SAMPLE_SIZE = 100_000;
/** The share of values left beyond each end of the window. */
const TAIL = 0.001;
/** A picture that would stay below this level, such as one of labels, is stretched. */
const NEARLY_BLACK = 32;

/** The values that are first shown as black and as white. `own` is the file's own window. */
export function firstWindow(planes: NumericArray[], range: Range, own: Range | undefined): Range {
  const [lowest, highest] = extent(planes);
  if (own && own[0] < own[1] && own[0] < highest && own[1] > lowest) return own;
  if (lowest === highest) return range;
  if (range[0] === 0 && range[1] === 255) return highest < NEARLY_BLACK ? [0, highest] : range;
  const [low, high] = percentiles(planes, Infinity);
  const isPhoto = planes.length === 3 && range[0] === 0 && high > range[1] / 2;
  if (isPhoto) return range;
  if (high === range[1] && high > 255) {
    // Saturated values show as white with any window, and must not darken the rest.
    const rest = percentiles(planes, high);
    if (rest[0] < rest[1] && rest[1] < (low + high) / 2) return rest;
  }
  return low < high ? [low, high] : [lowest, highest];
}

function percentiles(planes: NumericArray[], below: number): Range {
  const sample: number[] = [];
  for (const plane of planes) {
    // An odd step does not keep to the same columns of an image of even width.
    const step = Math.floor((plane.length * planes.length) / SAMPLE_SIZE) | 1;
    for (let i = 0; i < plane.length; i += step) {
      if (plane[i] > -Infinity && plane[i] < below) sample.push(plane[i]);
    }
  }
  const sorted = Float64Array.from(sample).sort();
  const skipped = Math.floor(sorted.length * TAIL);
  return [sorted[skipped], sorted[sorted.length - 1 - skipped]];
}
