import { InputError } from '../../fpca/errors.ts';
import { MAX_CELLS } from '../limits.ts';
import { count } from './wording.ts';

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
  notes: string[];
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

export function checkTableSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_CELLS) return;
  throw new InputError(
    `The table has ${count(rows, 'row')} and ${count(columns, 'column')}, and the limit is ` +
      `${count(MAX_CELLS, 'cell')}. Keep fewer rows or columns.`,
  );
}
