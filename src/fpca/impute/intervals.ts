import type { Family } from '../families/family.ts';
import { log } from '../families/links.ts';
import type { Prediction } from './likelihood.ts';

const COVERAGE = 0.9;
const NORMAL_WIDTH = 1.645;
/** The normal's width counts as this many hidden cells. */
const PRIOR_CELLS = 20;
/** A tiny table can hide a column's only unlike value, which then misses by any number of them. */
const LARGEST_WIDTH = 8;

/** A scale on which a prediction is about normal. */
interface NormalScale {
  centre: number;
  deviation: number;
  of: (value: number) => number;
  inverse: (transformed: number) => number;
}

const unchanged = (value: number): number => value;

/** For counts and amounts that is the cube root (Wilson and Hilferty), of a count plus a half. */
function normalScale(family: Family, { mean, variance }: Prediction): NormalScale {
  if (family.link !== log) {
    return { centre: mean, deviation: Math.sqrt(variance), of: unchanged, inverse: unchanged };
  }
  const shift = family.edge ? Math.min(0.5, variance / mean / 2 || 0) : 0;
  const spread = Math.min(0.5, variance / (9 * (mean + shift) ** 2) || 0);
  const root = Math.cbrt(mean + shift);
  return {
    centre: root * (1 - spread),
    deviation: root * Math.sqrt(spread),
    of: (value) => Math.cbrt(value + shift),
    inverse: (transformed) => transformed ** 3 - shift,
  };
}

/** `width` standard deviations either way. It always holds the prediction itself. */
export function intervalOf(
  family: Family,
  prediction: Prediction,
  width: number,
): [number, number] {
  const { centre, deviation, inverse } = normalScale(family, prediction);
  return [
    Math.min(prediction.mean, inverse(centre - width * deviation)),
    Math.max(prediction.mean, inverse(centre + width * deviation)),
  ];
}

/** The width whose intervals hold 90% of these hidden values. Real tails are seldom the model's. */
export function calibrateWidth(
  family: Family,
  hidden: { value: number; prediction: Prediction }[],
): number {
  const widths = Float64Array.from(hidden, ({ value, prediction }) => {
    const { centre, deviation, of } = normalScale(family, prediction);
    return Math.min(LARGEST_WIDTH, Math.abs(of(value) - centre) / deviation || 0);
  }).sort();
  const count = widths.length;
  const needed = widths[Math.min(count - 1, Math.floor(COVERAGE * count))] ?? 0;
  return (count * needed + PRIOR_CELLS * NORMAL_WIDTH) / (count + PRIOR_CELLS);
}
