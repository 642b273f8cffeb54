import { InputError } from '../../fpca/errors.ts';
import { guessed } from '../guess.ts';
import { quote } from '../wording.ts';
import { textKey, textOf } from './cells.ts';
import { columnNames, findColumn } from './column-names.ts';
import { eachDataLine } from './data-lines.ts';
import { isDate } from './dates.ts';
import type { Header } from './header.ts';
import { isPeriod } from './headings.ts';
import type { LongColumns, ReadOptions } from './options.ts';
import type { ColumnProfile } from './profile.ts';
import { columnsIn, type Role } from './roles.ts';
import type { Cell, Sheet } from './sheet.ts';

interface Columns extends Header {
  profiles: ColumnProfile[];
  roles: Role[];
}

/** A column's labels, each line's as an index into the distinct ones. */
interface Tally {
  column: number;
  labels: Map<string, number>;
  indices: number[];
}

/** In a long table, labels come round again on more than this share of the lines. */
const REPEATS = 0.15;
/** Values may stand beside the one that a long table is about, but not many. */
const MOST_VALUES = 4;
/** Two columns are a key if no pair repeats where chance would repeat this many. */
const CHANCE_REPEATS = 4;

/** Whether the table has a line for each cell, and if so in which columns. */
export function findShape(
  sheet: Sheet,
  columns: Columns,
  options: ReadOptions,
): { long?: LongColumns<number>; notes: string[] } {
  const { headings, roles } = columns;
  if (options.long) return { long: givenLong(headings, options.long), notes: [] };
  const [labels, values] = [columnsIn(roles, 'label'), columnsIn(roles, 'value')];
  const isOpen = options.long === undefined && !sheet.declared && values.length > 0;
  if (!isOpen || values.length > MOST_VALUES) return { notes: [] };

  const names = columnNames(headings);
  const long = values.length === 1 ? detectLong(sheet, columns, options) : undefined;
  if (long) {
    const [row, column, value] = [long.row, long.column, long.value].map((at) => quote(names[at]));
    const note =
      `Read as a long table, with rows from ${row}, columns from ${column} and values from ${value}. ` +
      'If that is wrong, choose the three columns (--long ROW,COLUMN,VALUE) or the wide shape (--wide).';
    return { long, notes: [note] };
  }
  const key = findKey(sheet, columns);
  if (key) {
    const reading = `Read as a wide table, though it has one line for each ${quote(names[key.row])} and ${quote(names[key.column])}`;
    const positions = [key.row, key.column, key.value].map((column) => column + 1);
    return { notes: [guessed(reading, 'choose the long shape', `--long ${positions.join()}`)] };
  }
  if (values.length > 1 || labels.length < 2) return { notes: [] };
  const note =
    `${quote(names[values[0]])} is the only column of numbers, and is fitted alone. ` +
    'To fit a column of words as well, such as the answers of a survey, replace them by numbers.';
  return { notes: [note] };
}

function givenLong(headings: string[], given: LongColumns): LongColumns<number> {
  const [row, column, value] = [given.row, given.column, given.value].map((name) =>
    findColumn(headings, name),
  );
  if (new Set([row, column, value]).size === 3) return { row, column, value };
  throw new InputError('The row, the column and the value must be three different columns.');
}

/** Two columns of labels that repeat and one of numbers, with any dates along the columns. */
function detectLong(
  sheet: Sheet,
  columns: Columns,
  options: ReadOptions,
): LongColumns<number> | undefined {
  const { headings, profiles, roles } = columns;
  const labels = columnsIn(roles, 'label');
  if (labels.length < 2) return undefined;
  const tallies = tally(sheet, columns, labels);
  const axes = tallies.filter(repeats);
  if (axes.length < 2 || axes[0] !== tallies[0]) return undefined;
  const holdsDates = ({ column }: Tally): boolean =>
    isDate(String(profiles[column].firstText?.cell).trim()) ||
    /date/i.test(headings[column]) ||
    isPeriod(headings[column]);
  const top = axes.find(holdsDates) ?? axes[1];
  const side = axes[top === axes[0] ? 1 : 0];
  // The questions of a survey share their answers, and no two of them tell the lines apart.
  const sharesLabels = (other: Tally): boolean =>
    other !== top &&
    other !== side &&
    [...other.labels.keys()].some((label) => top.labels.has(label));
  const isSurvey = axes.length > 3 && (axes.filter(sharesLabels).length > 1 || !isKey(side, top));
  if (isSurvey && !options.sumRepeats) return undefined;
  return { row: side.column, column: top.column, value: columnsIn(roles, 'value')[0] };
}

/** The first two columns that repeat, if they are labels or whole numbers that together never do. */
function findKey(sheet: Sheet, columns: Columns): LongColumns<number> | undefined {
  const { headings, profiles, roles } = columns;
  const candidates = roles
    .flatMap((role, column) =>
      role === 'label' || (role === 'value' && profiles[column].fractions === 0) ? [column] : [],
    )
    .slice(0, 3);
  const [side, top] = tally(sheet, columns, candidates).filter(repeats);
  if (!top || !isKey(side, top)) return undefined;
  const values = columnsIn(roles, 'value').filter((at) => at !== side.column && at !== top.column);
  const isPanel =
    values.length > 1 &&
    [side, top].every(({ column }) => roles[column] === 'label') &&
    isPeriod(headings[top.column]);
  const byChance = side.indices.length ** 2 / 2 / (side.labels.size * top.labels.size);
  if (isPanel || values.length === 0 || values.length > 2 || byChance < CHANCE_REPEATS)
    return undefined;
  return { row: side.column, column: top.column, value: values[0] };
}

function tally(sheet: Sheet, header: Header, columns: number[]): Tally[] {
  const tallies = columns.map((column): Tally => ({ column, labels: new Map(), indices: [] }));
  // Most labels stand many times, and are spelt out once.
  const known = columns.map(() => new Map<Cell, number>());
  eachDataLine(sheet, header, {
    data: (cells) =>
      tallies.forEach(({ column, labels, indices }, at) => {
        let index = known[at].get(cells[column]);
        if (index === undefined) {
          const label = textKey(textOf(cells[column])).replace(/(?<=\d)[.,]00?$/, '');
          index = labels.get(label) ?? labels.size;
          labels.set(label, index);
          known[at].set(cells[column], index);
        }
        indices.push(index);
      }),
  });
  return tallies;
}

function repeats({ labels, indices }: Tally): boolean {
  return labels.size > 1 && labels.size < (1 - REPEATS) * indices.length;
}

function isKey(side: Tally, top: Tally): boolean {
  const pairs = Float64Array.from(
    side.indices,
    (row, line) => row * top.labels.size + top.indices[line],
  ).sort();
  return pairs.every((pair, at) => pair !== pairs[at - 1]);
}
