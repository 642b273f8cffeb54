import { InputError } from '../../fpca/errors.ts';
import { textOf } from './cells.ts';
import { checkWidth, eachDataLine } from './data-lines.ts';
import { normaliseDates } from './labels.ts';
import type { Layout } from './layout.ts';
import type { ReadOptions } from './options.ts';
import { columnNames, columnsIn } from './roles.ts';
import { checkTableSize, type Sheet } from './sheet.ts';
import type { LabelColumn, ReadTable } from './table.ts';
import { createValueReader } from './value-reader.ts';

/** A line per row, and a column of the sheet per column. */
export function buildWide(sheet: Sheet, layout: Layout, options: ReadOptions): ReadTable {
  const { rows, roles, headings } = layout;
  const [valueAt, labelAt] = [columnsIn(roles, 'value'), columnsIn(roles, 'label')];
  if (valueAt.length === 0) {
    throw new InputError(
      'No column holds numbers. Check that the cells hold no units or other text, and that ' +
        'commas, semicolons or tabs separate them.',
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

  const names = columnNames(headings);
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
  return {
    table: {
      rows,
      columns: valueAt.length,
      values,
      labelColumns: labelColumns.length > 0 ? labelColumns : [numberedRows(rows)],
      columnLabels: top.labels,
    },
    notes: [...reader.notes(), ...top.notes, ...sides.flatMap(({ notes }) => notes)],
  };
}

function numberedRows(rows: number): LabelColumn {
  return { heading: 'row', labels: Array.from({ length: rows }, (_, row) => String(row + 1)) };
}
