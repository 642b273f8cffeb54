import type { ColumnName, ReadOptions } from '../../formats/tables/options.ts';
import type { Table } from '../../formats/tables/table.ts';
import type { Fit, Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { InputFile } from '../report/files.ts';

/** What is done to a table before it is fitted, always in this order. */
export interface Steps {
  /** The heading of a label column. Rows that share a label in it are added up. */
  sumBy?: string;
  /** The labels of rows to drop. */
  drop?: string[];
  /** The labels of the first and the last column to keep. */
  from?: string;
  to?: string;
  /** Keep this many of the largest rows, largest first. */
  top?: number;
  /** The values are running totals, to be turned into the change from each column to the next. */
  cumulative?: boolean;
  negatives?: 'missing' | 'zero';
}

/** Numbers that go with each cell. The logarithm of `exposure` is an offset. */
export const EXTRA_NAMES = ['weights', 'offsets', 'exposure', 'trials'] as const;
export type ExtraName = (typeof EXTRA_NAMES)[number];

/** One number for all cells, a column of the table's own file, or a table with the same labels. */
export type ExtraSource = { value: number } | { column: ColumnName } | { file: InputFile };

/** All that is needed to make the table again. */
export interface TableRecipe {
  file: InputFile;
  options: ReadOptions;
  steps: Steps;
  extras: Partial<Record<ExtraName, ExtraSource>>;
}

/** A table with its extras, each laid out like its values. */
export interface TableData extends Table {
  extras: Partial<Record<ExtraName, Float64Array>>;
  /** What the user should know about the reading and the steps. */
  notes: string[];
}

/** All that decides a table's fit. */
export interface TableProblem {
  table: TableData;
  /** Null stands for every cell. */
  region: Mask | null;
  settings: Settings;
}

export interface TableFit {
  fit: Fit;
  fitSeconds: number;
  /** With rows and columns named by their labels. */
  warnings: string[];
}

export interface FittedTable extends TableProblem {
  result: TableFit;
}
