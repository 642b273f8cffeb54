import type { DecimalMark } from './cells.ts';
import type { DateOrder } from './dates.ts';

/** A column's heading, or its position from 1. */
export type ColumnName = string | number;

/** A long table has a line per cell. These columns give the cell's row, column and value. */
export interface LongColumns<Column = ColumnName> {
  row: Column;
  column: Column;
  value: Column;
}

/** Corrections to the reading. Whatever is left out is detected. */
export interface ReadOptions {
  /** The workbook's sheet. */
  sheet?: string;
  encoding?: string;
  separator?: string;
  /** The line of the headings, from 1, or 0 for none. */
  header?: number;
  /** The columns that name the rows. */
  labels?: ColumnName[];
  /** The columns to leave out. With `labels` as well, all the others hold numbers. */
  ignore?: ColumnName[];
  /** The columns to fit. This list and the two above also take ranges `A:B` and patterns with `*`. */
  columns?: ColumnName[];
  /** False for a wide table. */
  long?: LongColumns | false;
  /** Add up a long table's values for the same row and column, which are otherwise refused. */
  sumRepeats?: boolean;
  /** What a cell with no line stands for: by default, missing in a long table and 0 in Matrix Market. */
  absent?: 'missing' | 'zero';
  decimal?: DecimalMark;
  dates?: DateOrder;
  /** Further spellings of a missing value, such as -999. */
  missing?: string[];
  /** Numbers and row labels that are data, though they look like codes, classes or totals. */
  keep?: string[];
  /** Pass over no publisher's conventions, such as Eurostat's flags. */
  plain?: boolean;
}
