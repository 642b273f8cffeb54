import type { Fit } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { TableSource } from '../table/source.ts';
import type { ColumnAxis } from './column-axis.ts';

/** What the plots are of. */
export interface Subject {
  source: TableSource;
  region: Mask | null;
  fit: Fit;
  axis: ColumnAxis;
  /** The share of the deviance that each component explains, once it is known. */
  shares?: number[];
}

export type Side = 'rows' | 'columns';

/** The factors of the rows or of the columns, with their labels and how many cells each holds. */
export function sideOf(
  { source, fit }: Pick<Subject, 'source' | 'fit'>,
  side: Side,
): { factors: Float64Array; labels: string[]; cells: Uint32Array } {
  return side === 'rows'
    ? { factors: fit.u, labels: source.rowNames, cells: fit.rowCells }
    : { factors: fit.v, labels: source.table.columnLabels, cells: fit.columnCells };
}
