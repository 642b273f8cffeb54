import { offsetAt, type Predict, sizeAt, type Training } from './likelihood.ts';

export interface ColumnMeans {
  /** Per trial or unit of exposure, and off the family's edge. NaN for a column without cells. */
  rates: Float64Array;
  /** Of the cells about their means. */
  variances: Float64Array;
  predict: Predict;
}

/** The plainest fill, which the estimator is measured against. */
export function columnMeans(training: Training): ColumnMeans {
  const { grid, family, used } = training;
  const { columns, values } = grid;
  const shiftAt = (cell: number): number => (family.name === 'normal' ? offsetAt(grid, cell) : 0);
  const [counts, sums, sizes, squares] = [0, 0, 0, 0].map(() => new Float64Array(columns));
  for (let cell = 0; cell < used.length; cell++) {
    if (!used[cell]) continue;
    counts[cell % columns]++;
    sums[cell % columns] += values[cell] - shiftAt(cell);
    sizes[cell % columns] += sizeAt(training, cell);
  }
  const rates = sums.map(
    (sum, at) => family.edge?.avoid(sum / sizes[at], sizes[at]) ?? sum / sizes[at],
  );
  const meanAt = (cell: number): number =>
    shiftAt(cell) + sizeAt(training, cell) * rates[cell % columns];
  for (let cell = 0; cell < used.length; cell++) {
    if (used[cell]) squares[cell % columns] += (values[cell] - meanAt(cell)) ** 2;
  }
  const variances = squares.map((sum, column) => sum / Math.max(1, counts[column] - 1));
  return {
    rates: rates.map((rate, column) => (counts[column] ? rate : NaN)),
    variances,
    predict: (cell) => ({ mean: meanAt(cell), variance: variances[cell % columns] }),
  };
}
