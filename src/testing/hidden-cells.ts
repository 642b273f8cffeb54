import { createRandom } from '../fpca/random.ts';
import { readFields } from './real-grids.ts';

export interface NumberTable {
  rows: number;
  columns: number;
  values: Float64Array;
}

export const MEASUREMENT_TABLES = 'crabs decathlon iris judges mtcars sonar swiss wine'.split(' ');
export const COUNT_TABLES = ['counts_BCI', 'counts_dune'];

export function readComplete(name: string): NumberTable {
  const lines = readFields(`tables/complete/${name}.csv`);
  const values = Float64Array.from(lines.flat(), Number);
  return { rows: lines.length, columns: lines[0].length, values };
}

/** Makes a share of the cells missing at random, and leaves two or more in each row. */
export function hideCells(truth: NumberTable, share: number, seed: number): NumberTable {
  const { rows, columns } = truth;
  const random = createRandom(1000 + seed);
  const left = new Int32Array(rows).fill(columns);
  const values = truth.values.map((value, cell) =>
    random.uniform() < share && left[Math.floor(cell / columns)]-- > 2 ? NaN : value,
  );
  return { rows, columns, values };
}

export function hiddenCells(truth: NumberTable, gappy: NumberTable): number[] {
  return [...truth.values.keys()].filter(
    (cell) => Number.isNaN(gappy.values[cell]) && !Number.isNaN(truth.values[cell]),
  );
}

function columnMoments({ columns, values }: NumberTable) {
  const [counts, sums, squares] = [0, 0, 0].map(() => new Float64Array(columns));
  const eachKnown = (visit: (value: number, column: number) => void) =>
    values.forEach((value, cell) => Number.isNaN(value) || visit(value, cell % columns));
  eachKnown((value, column) => [counts[column]++, (sums[column] += value)]);
  const means = sums.map((sum, column) => sum / counts[column]);
  eachKnown((value, column) => (squares[column] += (value - means[column]) ** 2));
  return { means, variances: squares.map((sum, column) => sum / counts[column]) };
}

/**
 * The error of the fills over that of the column means, on the hidden cells: the RMSE in each
 * column's standard deviations, or the Poisson deviance.
 */
export function fillScore(
  truth: NumberTable,
  gappy: NumberTable,
  filled: ArrayLike<number>,
  measure: 'rmse' | 'deviance' = 'rmse',
): number {
  const { variances } = columnMoments(truth);
  const { means } = columnMoments(gappy);
  const errorOf = (fillAt: (cell: number) => number) =>
    hiddenCells(truth, gappy).reduce((sum, cell) => {
      const [y, fill] = [truth.values[cell], fillAt(cell)];
      if (measure === 'rmse') return sum + (y - fill) ** 2 / variances[cell % truth.columns];
      return sum + (y && y * Math.log(y / Math.max(fill, 1e-3))) - y + fill;
    }, 0);
  const ratio = errorOf((cell) => filled[cell]) / errorOf((cell) => means[cell % truth.columns]);
  return measure === 'rmse' ? Math.sqrt(ratio) : ratio;
}

/** The share of the hidden values that lie in their intervals. */
export function coverage(
  truth: NumberTable,
  gappy: NumberTable,
  { low, high }: Record<'low' | 'high', ArrayLike<number>>,
): number {
  const cells = hiddenCells(truth, gappy);
  const holds = (cell: number) =>
    low[cell] <= truth.values[cell] && truth.values[cell] <= high[cell];
  return cells.filter(holds).length / cells.length;
}

export function geometricMean(numbers: number[]): number {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}
