import type { Random } from '../random.ts';
import type { Training } from './likelihood.ts';

/** More cells than this tell little more about a column's loadings. */
const ENOUGH_CELLS = 4000;

/** The rows that hold a cell, shuffled. */
export interface RowSample {
  /** Those that the columns are learnt from. */
  sample: Int32Array;
  rest: Int32Array;
  /** How many cells of the sample each column holds. */
  counts: Float64Array;
}

export function sampleRows({ grid, used }: Training, random: Random): RowSample {
  const { rows, columns } = grid;
  const counts = new Float64Array(columns);
  const [sample, rest]: number[][] = [[], []];
  for (const row of shuffled(rows, random)) {
    const start = row * columns;
    let fewest = Infinity;
    for (let column = 0; column < columns; column++) {
      if (used[start + column]) fewest = Math.min(fewest, counts[column]);
    }
    if (fewest < ENOUGH_CELLS) {
      sample.push(row);
      for (let column = 0; column < columns; column++) if (used[start + column]) counts[column]++;
    } else if (fewest < Infinity) rest.push(row);
  }
  return { sample: Int32Array.from(sample), rest: Int32Array.from(rest), counts };
}

function shuffled(count: number, random: Random): Int32Array {
  const order = new Int32Array(count);
  for (let at = 0; at < count; at++) {
    const other = random.integer(at + 1);
    order[at] = order[other];
    order[other] = at;
  }
  return order;
}
