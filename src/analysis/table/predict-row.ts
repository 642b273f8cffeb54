import { predict } from '../../fpca/predict.ts';
import type { Factors } from '../../fpca/types.ts';

/** The fitted means of one row, without predicting the whole table. */
export function predictRow(factors: Factors, row: number): Float64Array {
  const { columns, rank, u, rowCells, offsets, trials } = factors;
  const rowOf = (plane: ArrayLike<number>): Float64Array =>
    Float64Array.from({ length: columns }, (_, column) => plane[row * columns + column]);
  return predict({
    ...factors,
    rows: 1,
    u: u.subarray(row * rank, (row + 1) * rank),
    rowCells: rowCells.subarray(row, row + 1),
    offsets: offsets && rowOf(offsets),
    trials: typeof trials === 'object' ? rowOf(trials) : trials,
  });
}
