import { isBlank, textOf } from '../../formats/tables/cells.ts';
import { eachDataLine } from '../../formats/tables/data-lines.ts';
import type { Layout } from '../../formats/tables/layout.ts';
import { openSheet } from '../../formats/tables/read-table.ts';
import type { Cell, Sheet } from '../../formats/tables/sheet.ts';
import { rowLabels } from '../../formats/tables/table.ts';
import { readCell } from '../../formats/tables/value-reader.ts';
import { isInputError } from '../../fpca/errors.ts';
import { indices } from '../sampling.ts';
import { addOuterExtras, layoutOf, readCells } from './load.ts';
import { proposeModel, type Proposal } from './propose.ts';
import { select } from './reshape.ts';
import { applySteps, looksCumulative } from './steps.ts';
import type { TableData, TableRecipe } from './types.ts';

export type CellKind = 'heading' | 'label' | 'number' | 'missing' | 'bad' | 'ignored';

export interface PreviewLine {
  line: number;
  cells: { text: string; kind: CellKind }[];
}

/** How far a recipe gets, and what it shows on the way. Each part needs those before it. */
export interface TablePreview {
  sheet?: Pick<Sheet, 'text' | 'workbook' | 'absent'>;
  layout?: Layout;
  /** The first lines of the file, in the columns `shown`. */
  start?: { shown: number[]; lines: PreviewLine[] };
  /** What the steps can choose from. */
  choices?: { headings: string[]; rows: string[]; columns: string[] };
  outcome?: {
    rows: number;
    columns: number;
    missing: number;
    negatives: number;
    /** The values seem to be running totals, which no step has turned into changes. */
    cumulative: boolean;
    proposal: Proposal;
    /** The first rows and columns. */
    corner: TableData;
  };
  /** What stopped it. */
  problem?: string;
}

const SHOWN_LINES = 30;
const SHOWN_COLUMNS = 24;
const SHOWN_LAST_COLUMNS = 4;

type Reading = TablePreview & { read?: TableData };

/** Each file's last reading, which a change of the steps alone can use again. */
const readings = new WeakMap<Uint8Array, { key: string; reading: Reading }>();

export async function previewTable(recipe: TableRecipe): Promise<TablePreview> {
  const { read, ...preview } = await readOnce(recipe);
  if (!read) return preview;
  const { labelColumns, columnLabels: columns } = read;
  const summed = labelColumns.find(({ heading }) => heading === recipe.steps.sumBy);
  const rows = [...new Set(summed?.labels ?? rowLabels(read))];
  preview.choices = { headings: labelColumns.map(({ heading }) => heading), rows, columns };
  return untilRefused(preview, async () => {
    const stepped = applySteps(read, recipe.steps);
    const table = await addOuterExtras(stepped.table, recipe);
    const [height, width] = [
      Math.min(table.rows, SHOWN_LINES),
      Math.min(table.columns, SHOWN_COLUMNS),
    ];
    preview.outcome = {
      rows: table.rows,
      columns: table.columns,
      missing: table.values.reduce((sum, value) => (Number.isNaN(value) ? sum + 1 : sum), 0),
      negatives: stepped.negatives,
      cumulative: !recipe.steps.cumulative && looksCumulative(table),
      proposal: proposeModel(table),
      corner: select(table, indices(height), indices(width)),
    };
  });
}

async function readOnce(recipe: TableRecipe): Promise<Reading> {
  const { file, options, extras } = recipe;
  const columns = Object.entries(extras).filter(([, source]) => source && 'column' in source);
  const key = JSON.stringify([options, columns]);
  const last = readings.get(file.bytes);
  if (last?.key === key) return last.reading;
  const reading: Reading = {};
  await untilRefused(reading, async () => {
    const sheet = await openSheet(file.bytes, options);
    reading.sheet = { text: sheet.text, workbook: sheet.workbook, absent: sheet.absent };
    reading.layout = layoutOf(sheet, recipe);
    reading.start = startOf(sheet, reading.layout, new Set(options.missing));
    reading.read = readCells(sheet, reading.layout, recipe);
  });
  readings.set(file.bytes, { key, reading });
  return reading;
}

async function untilRefused(
  preview: TablePreview,
  work: () => Promise<void>,
): Promise<TablePreview> {
  try {
    await work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    preview.problem = error.message;
  }
  return preview;
}

function startOf(sheet: Sheet, layout: Layout, missing: Set<string>): TablePreview['start'] {
  const width = layout.headings.length;
  const shown = indices(width).filter(
    (at) => at < SHOWN_COLUMNS || at >= width - SHOWN_LAST_COLUMNS,
  );
  const first: { cells: Cell[]; line: number }[] = [];
  sheet.eachLine(
    (cells, line) => !cells.every(isBlank) && first.push({ cells, line }) >= SHOWN_LINES,
  );
  const dataLines = new Set<number>();
  const opening: Sheet = {
    ...sheet,
    eachLine: (visit) =>
      sheet.eachLine((cells, line) => visit(cells, line) || line >= first[first.length - 1].line),
  };
  eachDataLine(opening, layout, { data: (_, line) => dataLines.add(line) });

  const describe = (
    cell: Cell | undefined,
    column: number,
    line: number,
  ): PreviewLine['cells'][0] => {
    if (line === layout.headerLine) return { text: layout.headings[column], kind: 'heading' };
    const text = textOf(cell);
    const role = roleOf(layout, column);
    if (!dataLines.has(line) || role === 'ignore') return { text, kind: 'ignored' };
    if (role === 'label') return { text, kind: 'label' };
    const reading = readCell(cell, column, layout, missing);
    return {
      text,
      kind: typeof reading === 'number' ? 'number' : reading === 'bad' ? 'bad' : 'missing',
    };
  };
  const lines = first.map(({ cells, line }) => ({
    line,
    cells: shown.map((column) => describe(cells[column], column, line)),
  }));
  return { shown, lines };
}

function roleOf({ long, roles }: Layout, column: number): Layout['roles'][0] {
  if (!long) return roles[column];
  if (column === long.value) return 'value';
  return column === long.row || column === long.column ? 'label' : 'ignore';
}
