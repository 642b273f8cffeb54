import { rowNames, type Table } from '../../formats/tables/table.ts';
import { writeCsv, type CsvCell } from '../../formats/tables/write-csv.ts';
import { predict } from '../../fpca/predict.ts';
import type { FitContext } from '../fit-context.ts';
import { ARRAYS_FILE, writeArrays } from '../report/arrays.ts';
import { SUMMARY_FILE, type ResultFiles } from '../report/files.ts';
import { writeSummary } from '../report/summary.ts';
import { indices } from '../sampling.ts';
import { tableComponents } from './components.ts';
import {
  type AnyFill,
  completed,
  fillFromMeans,
  type FillMethod,
  fillTable,
  knownCells,
  type TableFill,
} from './fill-table.ts';
import { explainTable } from './fit-table.ts';
import type { FittedTable, TableProblem } from './types.ts';

const CSV_FILES = {
  'fitted.csv': ({ table, result }) => tableCsv({ ...table, values: predict(result.fit) }),

  'scores.csv': async (fitted) => {
    const { u, d } = await tableComponents(fitted);
    const values = u.map((value, at) => value * d[at % d.length]);
    return tableCsv({ ...fitted.table, ...componentColumns(d.length), values });
  },

  'loadings.csv': async (fitted) => {
    const { table } = fitted;
    const { v, d } = await tableComponents(fitted);
    const labelColumns = [{ heading: 'column', labels: table.columnLabels }];
    return tableCsv({
      rows: table.columns,
      labelColumns,
      ...componentColumns(d.length),
      values: v,
    });
  },
} satisfies Record<string, (fitted: FittedTable) => Uint8Array | Promise<Uint8Array>>;

export type CsvName = keyof typeof CSV_FILES;

export async function resultCsv({
  name,
  ...fitted
}: FittedTable & { name: CsvName }): Promise<Uint8Array> {
  return CSV_FILES[name](fitted);
}

const FILL_FILES = {
  'completed.csv': (problem, { cells, values }) =>
    tableCsv({ ...problem.table, values: completed(problem, cells, values) }),

  'filled-cells.csv': ({ table }, fill) => writeCsv(filledLines(table, fill)),
} satisfies Record<string, (problem: TableProblem, fill: AnyFill) => Uint8Array>;

export type FillCsvName = keyof typeof FILL_FILES;

export function fillCsv(input: TableProblem & { name: FillCsvName; fill: AnyFill }): Uint8Array {
  return FILL_FILES[input.name](input, input.fill);
}

/** The files that `fpca fit` writes for a table. `fill` is a method, or the estimator's result. */
export async function tableReport(
  fitted: FittedTable & { fill?: FillMethod | TableFill },
  context?: FitContext,
): Promise<ResultFiles> {
  const { table, settings, result, fill: asked } = fitted;
  const { fit, fitSeconds } = result;
  const explainedByComponent = await explainTable(fitted, context);
  const channels = [{ name: 'table', fit, explainedByComponent }];
  const shrunk =
    asked === 'shrunk' ? await fillTable(fitted, context) : asked === 'fitted' ? undefined : asked;
  const means = predict(fit);
  const fill = shrunk ?? fillFromMeans(fitted, means);
  const isHeeded = (at: number): boolean =>
    Boolean(shrunk) && fit.warnings[at]?.kind === 'far-fills';
  const warnings = [
    ...table.notes,
    ...result.warnings.filter((_, at) => !isHeeded(at)),
    ...(shrunk?.warnings ?? []),
  ];
  const layer = (fills: Float64Array): Float64Array[] => [completed(fitted, fill.cells, fills)];
  const layers = {
    observed: [table.values],
    fitted: [means],
    ...(asked && { filled: layer(fill.values) }),
    ...(shrunk && { filled_low: layer(shrunk.low), filled_high: layer(shrunk.high) }),
  };
  const files: ResultFiles = { 'fitted.csv': tableCsv({ ...table, values: means }) };
  for (const [name, write] of Object.entries(CSV_FILES)) files[name] ??= await write(fitted);
  for (const [name, write] of Object.entries(FILL_FILES)) {
    if (asked || name === 'completed.csv') files[name] = write(fitted, fill);
  }
  return {
    ...files,
    [ARRAYS_FILE]: writeArrays({ region: knownCells(fitted), fits: [fit], layers }),
    [SUMMARY_FILE]: writeSummary(
      { settings, warnings, fitSeconds, channels },
      asked && { fill: describeFill(fill) },
    ),
  };
}

function describeFill({
  cells,
  heldOutCells,
  heldOutError,
  baselineError,
  measure,
}: AnyFill): object {
  const method: FillMethod = measure ? 'shrunk' : 'fitted';
  return { method, cells: cells.length, heldOutCells, heldOutError, baselineError, measure };
}

function* filledLines(table: Table, { cells, values, low, high }: AnyFill): Iterable<CsvCell[]> {
  const names = rowNames(table);
  yield ['row', 'column', 'value', 'low', 'high'];
  for (const [at, cell] of cells.entries()) {
    const place = [
      names[Math.floor(cell / table.columns)],
      table.columnLabels[cell % table.columns],
    ];
    yield [...place, values[at], low?.[at] ?? NaN, high?.[at] ?? NaN];
  }
}

export function tableCsv(table: Table): Uint8Array {
  return writeCsv(linesOf(table));
}

function* linesOf({
  rows,
  columns,
  values,
  labelColumns,
  columnLabels,
}: Table): Iterable<CsvCell[]> {
  yield [...labelColumns.map(({ heading }) => heading), ...columnLabels];
  for (let row = 0; row < rows; row++) {
    const labels = labelColumns.map((column) => column.labels[row]);
    yield [...labels, ...values.subarray(row * columns, (row + 1) * columns)];
  }
}

function componentColumns(rank: number): Pick<Table, 'columns' | 'columnLabels'> {
  return { columns: rank, columnLabels: indices(rank).map((component) => `PC${component + 1}`) };
}
