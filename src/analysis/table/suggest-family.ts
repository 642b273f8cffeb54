import type { FamilyName } from '../../fpca/types.ts';
import type { TableData } from './types.ts';

export interface Suggestion {
  family: FamilyName;
  /** A sentence on what in the values points to it. */
  reason: string;
}

/** Poisson counts have a dispersion of 1; this leaves room for chance. */
const OVERDISPERSED = 1.5;
/** An exponential distribution has a skewness of 2, and a normal one of 0. */
const SKEWED = 1.5;

export function suggestFamily(table: TableData): Suggestion {
  const all = (test: (value: number) => boolean): boolean =>
    table.values.every((value) => Number.isNaN(value) || test(value));
  if (table.extras.trials)
    return { family: 'binomial', reason: 'The values count successes in trials.' };
  if (all((value) => value === 0 || value === 1)) {
    return { family: 'binomial', reason: 'Every value is yes or no.' };
  }
  if (all((value) => Number.isInteger(value) && value >= 0)) {
    if (!(dispersionOf(table) > OVERDISPERSED)) {
      return { family: 'poisson', reason: 'The values are counts.' };
    }
    // The quasi-Poisson dispersion collapses on sparse counts.
    return isMostlyZero(table)
      ? { family: 'negbinomial', reason: 'The values are counts that vary widely, mostly 0.' }
      : { family: 'quasipoisson', reason: 'The values are counts that vary widely.' };
  }
  if (all((value) => value > 0) && skewnessOf(table) > SKEWED) {
    return { family: 'gamma', reason: 'The values are positive, with a long upper tail.' };
  }
  return { family: 'normal', reason: 'The values are measurements.' };
}

function eachCell(
  { values, columns }: TableData,
  visit: (value: number, row: number, column: number) => void,
): void {
  values.forEach((value, cell) => {
    if (!Number.isNaN(value)) visit(value, Math.floor(cell / columns), cell % columns);
  });
}

function isMostlyZero(table: TableData): boolean {
  let lead = 0;
  eachCell(table, (value) => (lead += value === 0 ? 1 : -1));
  return lead > 0;
}

function meansOf(table: TableData, axis: 'rows' | 'columns'): Float64Array {
  const [sums, cells] = [new Float64Array(table[axis]), new Float64Array(table[axis])];
  eachCell(table, (value, row, column) => {
    sums[axis === 'rows' ? row : column] += value;
    cells[axis === 'rows' ? row : column]++;
  });
  return sums.map((sum, at) => sum / cells[at] || 0);
}

/** Pearson's statistic per cell, about the product of the row and column means. */
function dispersionOf(table: TableData): number {
  const [rows, columns] = [meansOf(table, 'rows'), meansOf(table, 'columns')];
  const overall = rows.reduce((sum, mean) => sum + mean) / rows.length;
  let [total, cells] = [0, 0];
  eachCell(table, (value, row, column) => {
    const expected = (rows[row] * columns[column]) / overall;
    if (expected > 0) [total, cells] = [total + (value - expected) ** 2 / expected, cells + 1];
  });
  return total / cells;
}

/** Within columns, so that columns in different units do not pass for a long tail. */
function skewnessOf(table: TableData): number {
  const means = meansOf(table, 'columns');
  let [squares, cubes, cells] = [0, 0, 0];
  eachCell(table, (value, _, column) => {
    const deviation = value / means[column] - 1;
    squares += deviation ** 2;
    cubes += deviation ** 3;
    cells++;
  });
  return cubes / cells / (squares / cells) ** 1.5;
}
