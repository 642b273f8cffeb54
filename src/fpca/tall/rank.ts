import { sum } from '../vectors.ts';
import type { Spectrum } from './eigen.ts';

/** More components than this are not looked at one by one. */
export const MAX_AUTOMATIC_RANK = 20;

/** How far the last component must stand above a flat floor, and how uneven that floor may be. */
const CLEAR_DROP = 3;
const FLATNESS = 2;
const ENOUGH_EXPLAINED = 0.999;
const ROUNDING = 1e-10;

/**
 * Where the eigenvalues drop clearly onto a flat floor, the components above it. Real data often
 * have no such floor: then those above Gavish and Donoho's threshold for noise, but no more than
 * explain 99.9%. `sides` are the table's, less one for the side that is centred.
 */
export function chooseRank(spectrum: Omit<Spectrum, 'vectors'>, sides: [number, number]): number {
  const { total } = spectrum;
  const [short, long] = sides.toSorted((a, b) => a - b);
  const leading = spectrum.values.slice(0, short);
  const rest = (total - sum(leading)) / (short - leading.length);
  const values = Array.from({ length: short }, (_, i) =>
    Math.max(leading[i] ?? rest, ROUNDING * total),
  );
  const aspect = short / long;

  // The largest eigenvalue of pure noise, over its mean (Marchenko and Pastur).
  const edge = (1 + Math.sqrt(aspect)) ** 2;
  for (let rank = Math.min(MAX_AUTOMATIC_RANK, short - 2); rank >= 1; rank--) {
    const floor = sum(values.slice(rank)) / (short - rank);
    const isFlat = values[rank] <= FLATNESS * edge * floor;
    if (isFlat && values[rank - 1] >= CLEAR_DROP * values[rank]) return rank;
  }

  const ratio = 0.56 * aspect ** 3 - 0.95 * aspect ** 2 + 1.82 * aspect + 1.43;
  const threshold = ratio ** 2 * values[Math.min(short - 1, short >> 1)];
  let rank = 1;
  while (
    rank < MAX_AUTOMATIC_RANK &&
    values[rank] > threshold &&
    sum(values.slice(0, rank)) < ENOUGH_EXPLAINED * total
  ) {
    rank++;
  }
  return rank;
}
