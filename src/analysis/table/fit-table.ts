import { rowNames, type Table } from '../../formats/tables/table.ts';
import { named, quote } from '../../formats/wording.ts';
import { CellError, InputError } from '../../fpca/errors.ts';
import { explainedByComponent } from '../../fpca/explain.ts';
import { familyByName } from '../../fpca/families/index.ts';
import { log } from '../../fpca/families/links.ts';
import { fitGrid } from '../../fpca/fit.ts';
import type { FitOptions, FitWarning, Grid } from '../../fpca/types.ts';
import type { FitContext } from '../fit-context.ts';
import type { FittedTable, TableFit, TableProblem } from './types.ts';

/** Fits a table. Errors and warnings name rows and columns by their labels. */
export async function fitTable(
  problem: TableProblem,
  { helpers, ...context }: FitContext = {},
): Promise<TableFit> {
  const { table, settings } = problem;
  const start = performance.now();
  try {
    const fit = await fitGrid(
      gridOf(problem),
      { ...settings, ...context, kind: 'table' },
      { helpers },
    );
    const fitSeconds = (performance.now() - start) / 1000;
    return { fit, fitSeconds, warnings: fit.warnings.map((warning) => label(warning, table)) };
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    const [row, column] = [rowNames(table)[error.row], table.columnLabels[error.column]];
    throw new InputError(`Row ${quote(row)}, column ${quote(column)}: ${error.problem}`);
  }
}

/** The share of the deviance that each further component explains. */
export function explainTable(
  fitted: FittedTable,
  { signal, onProgress }: FitContext = {},
): Promise<number[]> {
  const options = { ...fitted.settings, signal, onProgress, kind: 'table' as const };
  return explainedByComponent(fitted.result.fit, gridOf(fitted), options);
}

function gridOf({ table, region, settings }: TableProblem): Grid {
  const { rows, columns, values, extras } = table;
  const { weights, trials } = extras;
  return {
    rows,
    columns,
    values,
    region: region?.data,
    weights,
    trials,
    offsets: offsetsOf(table, settings),
  };
}

function offsetsOf(
  { extras, values, columns }: TableProblem['table'],
  { family = 'normal' }: FitOptions,
): Float64Array | undefined {
  const { offsets, exposure } = extras;
  if (!exposure) return offsets;
  if (familyByName(family).link !== log) {
    throw new InputError(
      'An exposure needs a Poisson, negative binomial or gamma family. Choose one, or give offsets.',
    );
  }
  return exposure.map((size, cell) => {
    if (size > 0 || Number.isNaN(values[cell])) return Math.log(size) + (offsets?.[cell] ?? 0);
    const problem = `the exposure is ${Number.isNaN(size) ? 'missing' : size}. It must be above 0.`;
    throw new CellError(Math.floor(cell / columns), cell % columns, problem);
  });
}

const ABOUT: Partial<Record<FitWarning['kind'], string>> = {
  empty: 'No cell to fit, and so no prediction',
  constant: 'The same value throughout',
  weak: 'Weakly determined, with too few cells for this rank',
};

function label({ kind, message, rows = [], columns = [] }: FitWarning, table: Table): string {
  if (!ABOUT[kind] || rows.length + columns.length === 0) return message;
  const names = rowNames(table);
  const places = [
    rows.length > 0 &&
      named(
        'row',
        rows.map((row) => names[row]),
      ),
    columns.length > 0 &&
      named(
        'column',
        columns.map((column) => table.columnLabels[column]),
      ),
  ];
  return `${ABOUT[kind]}: ${places.filter(Boolean).join('; ')}.`;
}
