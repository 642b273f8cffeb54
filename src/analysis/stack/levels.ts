import type { NumericArray } from '../../fpca/types.ts';

export type Range = [low: number, high: number];

const SAMPLE_SIZE = 40_000;
/** The share of values left beyond each end of a range. */
const TAIL = 0.005;

/** The range that shows most of the values. It has some width even if they are all alike. */
export function rangeOf(planes: NumericArray[]): Range {
  const sample: number[] = [];
  for (const plane of planes) {
    // An odd step does not keep to the same columns of an image of even width.
    const step = Math.floor((plane.length * planes.length) / SAMPLE_SIZE) | 1;
    for (let i = 0; i < plane.length; i += step) if (!Number.isNaN(plane[i])) sample.push(plane[i]);
  }
  const sorted = Float64Array.from(sample).sort();
  const skipped = Math.floor(sorted.length * TAIL);
  const ranges = [skipped, 0].map((ends): Range => [
    sorted[ends],
    sorted[sorted.length - 1 - ends],
  ]);
  const level = sorted[0] ?? 0;
  return ranges.find(([low, high]) => low < high) ?? [level, level + 1];
}

/** The same with zero in the middle. */
export function signedRangeOf(planes: NumericArray[]): Range {
  const reach = Math.max(...rangeOf(planes).map(Math.abs));
  return [-reach, reach];
}
