import { rowNames, type Table } from '../../formats/tables/table.ts';
import { named, quote } from '../../formats/wording.ts';
import { linesNamed } from '../../fpca/diagnose/lines-named.ts';
import { CellError, InputError } from '../../fpca/errors.ts';
import { explainedByComponent } from '../../fpca/explain.ts';
import { familyByName } from '../../fpca/families/index.ts';
import { log } from '../../fpca/families/links.ts';
import { fitGrid } from '../../fpca/fit.ts';
import { type FitOptions, type FitWarning, type Grid, LOOSE_TETHER } from '../../fpca/types.ts';
import type { FitContext } from '../fit-context.ts';
import type { FittedTable, TableFit, TableProblem } from './types.ts';

/** Fits a table. Errors and warnings name rows and columns by their labels. */
export async function fitTable(
  problem: TableProblem,
  { helpers, ...context }: FitContext = {},
): Promise<TableFit> {
  const { table, settings } = problem;
  const start = performance.now();
  const fit = await withLabelledErrors(table, () =>
    fitGrid(gridOf(problem), { ...settings, ...context, kind: 'table' }, { helpers }),
  );
  const fitSeconds = (performance.now() - start) / 1000;
  return { fit, fitSeconds, warnings: fit.warnings.map((warning) => label(warning, table)) };
}

export async function withLabelledErrors<Result>(
  table: Table,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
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

export function gridOf({ table, region, settings }: TableProblem): Grid {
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

const REMEDY_FLAGS: Partial<Record<FitWarning['kind'], string>> = {
  outlier: '--missing',
  scale: '--model correlation',
  unlinked: '--columns',
  repeated: '--ignore',
  pulled: `--tether ${LOOSE_TETHER}`,
  'far-fills': '--fill',
  sparse: '--rank cv',
};

/** Names the warning's rows and columns by their labels, and adds the flag of its remedy. */
function label(warning: FitWarning, table: Table): string {
  const { kind } = warning;
  let { message } = warning;
  // Columns first: they come later in a message, so no label is searched for a number.
  for (const axis of ['columns', 'rows'] as const) {
    const lines = warning[axis];
    if (!lines) continue;
    const names = axis === 'rows' ? rowNames(table) : table.columnLabels;
    const places = named(
      axis.slice(0, -1),
      lines.map((line) => names[line]),
    );
    if (ABOUT[kind]) return `${ABOUT[kind]}: ${places}.`;
    message = message.replace(linesNamed(axis, lines), () => places);
  }
  return REMEDY_FLAGS[kind] ? `${message.slice(0, -1)} (${REMEDY_FLAGS[kind]}).` : message;
}
