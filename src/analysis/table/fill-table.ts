import { findGroups } from '../../fpca/diagnose/groups.ts';
import { impute, type Imputation } from '../../fpca/impute/impute.ts';
import type { FitContext } from '../fit-context.ts';
import { gridOf, withLabelledErrors } from './fit-table.ts';
import type { TableProblem } from './types.ts';

/** `shrunk` is the estimator made for missing cells; `fitted` takes them from the paper's fit. */
export const FILL_METHODS = ['shrunk', 'fitted'] as const;
export type FillMethod = (typeof FILL_METHODS)[number];

/** The cells that were filled, ascending, each with its value and its 90% interval. */
export interface TableFill extends Omit<Imputation, 'filled'> {
  cells: Uint32Array;
  values: Float64Array;
  warnings: string[];
}

/** The paper's fit has no intervals, and does not measure itself. */
export type AnyFill = Pick<TableFill, 'cells' | 'values'> & Partial<TableFill>;

/** Only the family and the seed of the settings matter to it. */
export async function fillTable(
  problem: TableProblem,
  { signal, onProgress }: FitContext = {},
): Promise<TableFill> {
  const { family, seed } = problem.settings;
  const { filled, low, high, ...errors } = await withLabelledErrors(problem.table, () =>
    impute(gridOf(problem), { family, seed, signal, onProgress }),
  );
  const cells = filledCells(problem, filled);
  return {
    cells,
    values: pick(filled, cells),
    low: pick(low, cells),
    high: pick(high, cells),
    ...errors,
    warnings: cells.length > 0 ? [...unlinkedWarning(problem), ...warningsOf(errors)] : [],
  };
}

export function fillFromMeans(problem: TableProblem, means: Float64Array): AnyFill {
  const cells = filledCells(problem, means);
  return { cells, values: pick(means, cells) };
}

/** The known values, with `fills` in the fill's cells and NaN in any other. */
export function completed(
  problem: TableProblem,
  cells: Uint32Array,
  fills: Float64Array,
): Float64Array {
  const known = knownCells(problem);
  const values = problem.table.values.slice();
  for (let cell = 0; cell < known.length; cell++) if (!known[cell]) values[cell] = NaN;
  cells.forEach((cell, at) => (values[cell] = fills[at]));
  return values;
}

/** 1 where a cell has a value and is not left out. */
export function knownCells({ table: { values, extras }, region }: TableProblem): Uint8Array {
  const known = new Uint8Array(values.length);
  for (let cell = 0; cell < known.length; cell++) {
    const isLeftOut = region?.data[cell] === 0 || extras.weights?.[cell] === 0;
    if (!isLeftOut && !Number.isNaN(values[cell])) known[cell] = 1;
  }
  return known;
}

function warningsOf({
  heldOutError,
  baselineError,
}: Pick<Imputation, 'heldOutError' | 'baselineError'>): string[] {
  if (heldOutError === null) {
    return ['The table is too small to test its fills on hidden cells, so treat them as guesses.'];
  }
  if (!baselineError || heldOutError < baselineError) return [];
  return [
    'On cells hidden for the purpose, the fills were no better than the column means: the ' +
      'columns say little about each other. Rely on the intervals, not on the values.',
  ];
}

function unlinkedWarning(problem: TableProblem): string[] {
  if (findGroups(problem.table, knownCells(problem)).count < 2) return [];
  return [
    'Where no known cells link a row to a column, the fill is only the column mean. The error ' +
      'on hidden cells does not hold there; the intervals do.',
  ];
}

function filledCells(problem: TableProblem, predictions: Float64Array): Uint32Array {
  const known = knownCells(problem);
  const cells: number[] = [];
  for (let cell = 0; cell < known.length; cell++) {
    if (!known[cell] && !Number.isNaN(predictions[cell])) cells.push(cell);
  }
  return Uint32Array.from(cells);
}

function pick(values: Float64Array, cells: Uint32Array): Float64Array {
  return new Float64Array(cells.length).map((_, at) => values[cells[at]]);
}
