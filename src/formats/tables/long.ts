import { InputError } from '../../fpca/errors.ts';
import { guessed } from '../guess.ts';
import { counted, quote } from '../wording.ts';
import { textOf } from './cells.ts';
import { checkWidth, eachDataLine } from './data-lines.ts';
import { describeLookalikes, normaliseDates, unifyNumbers, unifyPunctuation } from './labels.ts';
import type { Layout } from './layout.ts';
import type { LongColumns, ReadOptions } from './options.ts';
import { columnNames } from './column-names.ts';
import { checkTableSize, type Cell, type Sheet } from './sheet.ts';
import type { ReadTable } from './table.ts';
import { createValueReader } from './value-reader.ts';

/** The distinct labels of one column of the sheet, each with the line where it first stands. */
interface Axis {
  heading: string;
  indices: Map<string, number>;
  firstLines: number[];
}

/** A line per cell. A cell that has no line is missing, or else 0. */
export function buildLong(
  sheet: Sheet,
  layout: Layout,
  long: LongColumns<number>,
  options: ReadOptions,
): ReadTable {
  const names = columnNames(layout.headings);
  const [side, top] = [createAxis(names[long.row]), createAxis(names[long.column])];
  const [rowOf, columnOf, lineOf] = [0, 0, 0].map(() => new Uint32Array(layout.rows));
  const valueOf = new Float64Array(layout.rows);
  const reader = createValueReader(layout, options.missing);
  const fewest = Math.max(long.row, long.column, long.value) + 1;
  let entry = 0;
  eachDataLine(sheet, layout, {
    data(cells, line) {
      checkWidth(cells, line, fewest, names.length);
      rowOf[entry] = indexOn(side, cells[long.row], line);
      columnOf[entry] = indexOn(top, cells[long.column], line);
      checkTableSize(side.indices.size, top.indices.size);
      valueOf[entry] = reader.read(cells[long.value], long.value, line);
      lineOf[entry++] = line;
    },
  });

  const [rows, columns] = [arrange(side, options, false), arrange(top, options, true)];
  const width = columns.labels.length;
  const values = new Float64Array(rows.labels.length * width).fill(
    options.absent === 'zero' ? 0 : NaN,
  );
  const takenBy = new Uint32Array(values.length);
  valueOf.forEach((value, index) => {
    const [row, column] = [rows.places[rowOf[index]], columns.places[columnOf[index]]];
    const cell = row * width + column;
    if (takenBy[cell] && !options.sumRepeats) {
      throw new InputError(
        `Lines ${takenBy[cell]} and ${lineOf[index]} both give a value for ${quote(rows.labels[row])} and ` +
          `${quote(columns.labels[column])}. Remove one, or have repeats summed (--sum-repeats). ` +
          `If ${quote(side.heading)} and ${quote(top.heading)} only describe each line, choose the wide shape (--wide).`,
      );
    }
    values[cell] = takenBy[cell] ? values[cell] + value : value;
    takenBy[cell] = lineOf[index];
  });
  return {
    table: {
      rows: rows.labels.length,
      columns: width,
      values,
      labelColumns: [{ heading: side.heading, labels: rows.labels }],
      columnLabels: columns.labels,
    },
    notes: [
      ...reader.notes(),
      ...rows.notes,
      ...columns.notes,
      ...(options.absent ? [] : describeAbsent(valueOf, takenBy, names[long.value])),
    ],
  };
}

/** Counts are often listed without their zeros. Ratings have none to list. */
function describeAbsent(given: Float64Array, takenBy: Uint32Array, heading: string): string[] {
  const absent = takenBy.reduce((sum, line) => (line ? sum : sum + 1), 0);
  if (absent === 0 || given.some((value) => value <= 0) || /rating|stars/i.test(heading)) return [];
  const isCounts = given.every((value) => Number.isInteger(value) || Number.isNaN(value));
  if (!isCounts && absent < given.length) return [];
  const reading = `No line has the value 0, and a cell with no line is read as missing (${counted(absent, 'such cell')})`;
  return [guessed(reading, 'read absent cells as zero', '--absent zero')];
}

function createAxis(heading: string): Axis {
  return { heading, indices: new Map(), firstLines: [] };
}

function indexOn(axis: Axis, cell: Cell, line: number): number {
  const label = textOf(cell);
  const known = axis.indices.get(label);
  if (known !== undefined) return known;
  if (!label) {
    throw new InputError(
      `Line ${line} has nothing in column ${quote(axis.heading)}. Give every line its label.`,
    );
  }
  axis.indices.set(label, axis.indices.size);
  return axis.firstLines.push(line) - 1;
}

/** The final labels, and each first-seen label's place among them. Two spellings of a date merge. */
function arrange(
  axis: Axis,
  options: ReadOptions,
  sort: boolean,
): { labels: string[]; places: number[]; notes: string[] } {
  const lineOf = (index: number): number => axis.firstLines[index];
  const seen = unifyNumbers(unifyPunctuation([...axis.indices.keys()]));
  const { labels: spelled, notes } = normaliseDates(seen, axis.heading, options.dates, lineOf);
  const labels = [...new Set(spelled)];
  if (sort && labels.every((label) => /^\d{4}-[\dQW]\d/.test(label))) labels.sort();
  else if (sort && labels.every((label) => Number.isFinite(+label))) labels.sort((a, b) => +a - +b);
  const placeOf = new Map(labels.map((label, place) => [label, place]));
  return {
    labels,
    places: spelled.map((label) => placeOf.get(label) ?? 0),
    notes: [...notes, ...describeLookalikes(seen, lineOf)],
  };
}
