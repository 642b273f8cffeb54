import { InputError } from '../../fpca/errors.ts';
import { guessed } from '../guess.ts';
import { named, quote } from '../wording.ts';
import { textOf } from './cells.ts';
import { holdsClassCodes, isClassCode } from './class-line.ts';
import { columnNames } from './column-names.ts';
import { checkWidth, eachDataLine } from './data-lines.ts';
import { normaliseDates } from './labels.ts';
import type { Layout } from './layout.ts';
import type { ReadOptions } from './options.ts';
import { columnsIn } from './roles.ts';
import { checkTableSize, type Sheet } from './sheet.ts';
import type { LabelColumn, ReadTable, Table } from './table.ts';
import { createValueReader } from './value-reader.ts';

/** Among fewer rows than this, one may differ from the rest by chance. */
const FEWEST_ROWS = 6;

/** A line per row, and a column of the sheet per column. */
export function buildWide(sheet: Sheet, layout: Layout, options: ReadOptions): ReadTable {
  const { rows, roles, headings } = layout;
  const [valueAt, labelAt] = [columnsIn(roles, 'value'), columnsIn(roles, 'label')];
  const names = columnNames(headings);
  if (valueAt.length === 0) {
    const text =
      labelAt.length > 0
        ? `: there is text in the ${named(
            'column',
            labelAt.map((column) => names[column]),
          )}`
        : '';
    throw new InputError(
      `No column holds numbers${text}. Replace words by numbers, take out any units, and check ` +
        'that commas, semicolons or tabs separate the cells.',
    );
  }
  checkTableSize(rows, valueAt.length);
  const values = new Float64Array(rows * valueAt.length);
  const labels = labelAt.map((): string[] => []);
  const lines: number[] = [];
  const reader = createValueReader(layout, options.missing);
  const fewest = roles.findLastIndex((role) => role !== 'ignore') + 1;
  let at = 0;
  eachDataLine(sheet, layout, {
    data(cells, line) {
      checkWidth(cells, line, fewest, headings.length);
      for (const column of valueAt) values[at++] = reader.read(cells[column], column, line);
      labelAt.forEach((column, index) => labels[index].push(textOf(cells[column])));
      lines.push(line);
    },
  });

  const top = normaliseDates(
    valueAt.map((column) => names[column]),
    '',
    options.dates,
    () => layout.headerLine,
  );
  const sides = labelAt.map((column, index) => ({
    heading: headings[column] || 'row',
    ...normaliseDates(labels[index], headings[column], options.dates, (row) => lines[row]),
  }));
  const labelColumns = sides.map(({ heading, labels }) => ({ heading, labels }));
  const table = {
    rows,
    columns: valueAt.length,
    values,
    labelColumns: labelColumns.length > 0 ? labelColumns : [numberedRows(rows)],
    columnLabels: top.labels,
  };
  const doubts =
    sheet.declared || labelAt.length === 0 ? [] : describeClassRow(table, lines, layout.kept);
  return {
    table,
    notes: [...reader.notes(), ...top.notes, ...sides.flatMap(({ notes }) => notes), ...doubts],
  };
}

/** A first or last row of class codes, under a label that does not give it away. */
function describeClassRow(
  { rows, columns, values, labelColumns }: Table,
  lines: number[],
  kept: string[],
): string[] {
  const rowAt = (row: number): number[] => [...values.subarray(row * columns, (row + 1) * columns)];
  const row = [0, rows - 1].find((end) => holdsClassCodes(rowAt(end)));
  if (row === undefined || rows < FEWEST_ROWS) return [];
  const label = labelColumns[0].labels[row];
  const isAlone = lines.every((_, other) => other === row || !rowAt(other).every(isClassCode));
  if (!isAlone || kept.includes(label)) return [];
  const reading = `Line ${lines[row]} (${quote(label)}) is fitted, though it looks like codes for classes`;
  return [guessed(reading, 'drop the row', '--drop')];
}

function numberedRows(rows: number): LabelColumn {
  return { heading: 'row', labels: Array.from({ length: rows }, (_, row) => String(row + 1)) };
}
