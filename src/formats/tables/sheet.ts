import { InputError } from '../../fpca/errors.ts';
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
    `The table has ${counted(rows, 'row')} and ${counted(columns, 'column')}, and the limit is ` +
      `${counted(MAX_CELLS, 'cell')}. Keep fewer rows or columns.`,
  );
}

/** A note on lines that are not part of the table, if there are any. */
export function describeSkipped(lines: Example[], what: string): string[] {
  if (lines.length === 0) return [];
  const numbers = list(lines.map(({ line }) => line));
  const which = lines.length === 1 ? `Line ${numbers} is` : `Lines ${numbers} are each`;
  return [`${which} left out as ${what}${lines[0].cell ? `: ${quote(lines[0].cell)}` : ''}.`];
}
