import { InputError } from '../../fpca/errors.ts';
import { guessed, type Flag } from '../guess.ts';
import { MAX_CELLS } from '../limits.ts';
import { counted, list, quote } from '../wording.ts';

/** Text as the file has it, or a number that a spreadsheet stored as one. */
export type Cell = string | number;

/** Returns true to stop. `line` counts from 1, as an editor or a spreadsheet shows it. */
export type LineVisitor = (cells: Cell[], line: number) => boolean | undefined;

/** A file cut into cells. Lines are visited rather than kept, so that a large file stays small. */
export interface Sheet {
  eachLine(visit: LineVisitor): void;
  /** Of a text file. */
  text?: { encoding: string; separator: string };
  /** Of a workbook. */
  workbook?: { sheet: string; sheets: string[] };
  /** Of a sparse matrix: what a cell with no entry was read as. */
  absent?: 'missing' | 'zero';
  /** Cells that are merged across columns. */
  spans?: Span[];
  declared?: Declared;
  notes: string[];
}

/** The columns are indices, and the first holds the cell. */
export interface Span {
  line: number;
  from: number;
  to: number;
}

/** What a format says about its table, which then need not be guessed. */
export interface Declared {
  /** The line of the headings. */
  header: number;
  /** The first line of values, if not the next. */
  firstLine?: number;
  /** How many of the first columns describe the rows. The rest hold values. */
  annotations: number;
  /** The numbers that stand for a missing value. */
  codes?: number[];
}

export interface Line {
  line: number;
  cells: Cell[];
}

/** A cell to show in a message. */
export interface Example {
  line: number;
  cell: Cell;
}

export const MAX_COLUMNS = 1_000_000;

/** A spreadsheet's column A is 0, and AA is 26. */
export function lettersToIndex(letters: string): number {
  return [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0) - 1;
}

export function checkTableSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_CELLS) return;
  throw new InputError(
    `The table has ${counted(rows, 'row')} and ${counted(columns, 'column')}, and the limit is ` +
      `${counted(MAX_CELLS, 'cell')}. Keep fewer rows or columns.`,
  );
}

/** A note on lines that are not part of the table, if there are any. */
export function describeSkipped(
  lines: Example[],
  what: string,
  overrule?: [remedy: string, flag: Flag],
): string[] {
  if (lines.length === 0) return [];
  const numbers = list(lines.map(({ line }) => line));
  const which = lines.length === 1 ? `Line ${numbers} is` : `Lines ${numbers} are each`;
  const texts = [...new Set(lines.map(({ cell }) => cell).filter(Boolean))].map(quote);
  const reading = `${which} left out as ${what}${texts.length > 0 ? `: ${list(texts)}` : ''}`;
  return [overrule ? guessed(reading, ...overrule) : `${reading}.`];
}

export const KEEP_LINE: [string, Flag] = ['list the label to be kept as data', '--keep'];
