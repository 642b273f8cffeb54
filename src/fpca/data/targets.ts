import { log } from '../families/links.ts';
import type { Cells } from './cells.ts';
import { nullIntercepts } from './column-means.ts';
import { lowGuesses } from './low-guesses.ts';

/** Where a large row meets a large column, even a thousandth of the guess would swamp a small count. */
const MOST_ABOVE_COUNT = 10_000;

/**
 * A plain guess at every cell's mean, from the cells inside alone: its column's mean, or under a
 * log link the independence model's, in which each row has its own size, or else a lower one.
 */
export function targetsOf(cells: Cells): Float32Array {
  const { rows, columns, count, inside, offsets, family } = cells;
  const intercepts = nullIntercepts(cells, false, true);
  const isLowered = family.link === log && (family.hasRelativeNoise || count < rows * columns);
  const targets = isLowered ? lowGuesses(cells) : new Float32Array(rows * columns);
  const means = intercepts.map(family.link.inverse);
  for (let row = 0; row < rows; row++) {
    if (offsets) {
      for (let column = 0; column < columns; column++) {
        means[column] = family.link.inverse(intercepts[column] + offsets[row * columns + column]);
      }
    }
    const size = family.link === log ? rowSize(cells, row, means) : 1;
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      const guess = boundTarget(cells, cell, size * means[column]);
      // A low target would let the predictor of a Poisson zero fall much further.
      const keepsGuess = !isLowered || (inside[cell] && !family.hasRelativeNoise);
      targets[cell] = keepsGuess ? guess : Math.min(guess, targets[cell]);
    }
  }
  return targets;
}

export function boundTarget(
  { inside, values, family }: Cells,
  cell: number,
  guess: number,
): number {
  const isCount = inside[cell] && family.link === log;
  return isCount ? Math.min(guess, values[cell] + MOST_ABOVE_COUNT) : guess;
}

/** The row's total against what the columns' means expect of it. */
function rowSize(cells: Cells, row: number, means: Float64Array): number {
  const { columns, inside, values, family } = cells;
  let [observed, expected] = [0, 0];
  for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
    if (!inside[cell]) continue;
    observed += values[cell];
    expected += means[column];
  }
  if (expected === 0) return 1;
  return (family.edge?.avoid(observed, 1) ?? observed) / expected;
}
