import type { Table } from '../../formats/tables/table.ts';
import { writeCsv, type CsvCell } from '../../formats/tables/write-csv.ts';
import { predict } from '../../fpca/predict.ts';
import type { FitContext } from '../fit-context.ts';
import { ARRAYS_FILE, writeArrays } from '../report/arrays.ts';
import { SUMMARY_FILE, type ResultFiles } from '../report/files.ts';
import { writeSummary } from '../report/summary.ts';
import { indices } from '../sampling.ts';
import { tableComponents } from './components.ts';
import { explainTable } from './fit-table.ts';
import type { FittedTable, TableProblem } from './types.ts';

const CSV_FILES = {
  'fitted.csv': ({ table, result }) => tableCsv({ ...table, values: predict(result.fit) }),

  'completed.csv': (fitted) => tableCsv({ ...fitted.table, values: completed(fitted) }),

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

/** The files that `fpca fit` writes for a table. */
export async function tableReport(
  fitted: FittedTable & { fill?: boolean },
  context?: FitContext,
): Promise<ResultFiles> {
  const { table, settings, result } = fitted;
  const { fit, fitSeconds } = result;
  const explainedByComponent = await explainTable(fitted, context);
  const channels = [{ name: 'table', fit, explainedByComponent }];
  const warnings = [...table.notes, ...result.warnings];
  const layers = {
    observed: [table.values],
    fitted: [predict(fit)],
    ...(fitted.fill && { filled: [completed(fitted)] }),
  };
  const tables: ResultFiles = {};
  for (const [name, write] of Object.entries(CSV_FILES)) tables[name] = await write(fitted);
  return {
    ...tables,
    [ARRAYS_FILE]: writeArrays({ region: fittedCells(fitted), fits: [fit], layers }),
    [SUMMARY_FILE]: writeSummary({ settings, warnings, fitSeconds, channels }),
  };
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

/** The observed values, and the fitted ones where a cell is missing or left out. */
function completed(fitted: FittedTable): Float64Array {
  const { table, result } = fitted;
  const region = fittedCells(fitted);
  return predict(result.fit).map((value, cell) => (region[cell] ? table.values[cell] : value));
}

function componentColumns(rank: number): Pick<Table, 'columns' | 'columnLabels'> {
  return { columns: rank, columnLabels: indices(rank).map((component) => `PC${component + 1}`) };
}

export function fittedCells({ table: { values, extras }, region }: TableProblem): Uint8Array {
  return new Uint8Array(values.length).map((_, cell) =>
    Number(!Number.isNaN(values[cell]) && region?.data[cell] !== 0 && extras.weights?.[cell] !== 0),
  );
}
