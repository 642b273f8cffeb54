import type { Fit } from '../../../fpca/types.ts';
import type { Mask } from '../../../region/mask.ts';
import type { TableSource } from '../../documents/table/source.ts';
import type { ColumnAxis } from './column-axis.ts';

/** What the plots are of. */
export interface PlotData {
  source: TableSource;
  region: Mask | null;
  /** With the components that are shown in place of its own. Not for predicting. */
  fit: Fit;
  /** Whether they are the bounded ones. */
  isBounded?: boolean;
  axis: ColumnAxis;
  /** The share of the deviance that each component explains, once it is known. */
  shares?: number[];
}

export type Side = 'rows' | 'columns';

/** The factors of the rows or of the columns, with their labels and how many cells each holds. */
export function sideOf(
  { source, fit }: Pick<PlotData, 'source' | 'fit'>,
  side: Side,
): { factors: Float64Array; labels: string[]; cells: Uint32Array } {
  return side === 'rows'
    ? { factors: fit.u, labels: source.rowNames, cells: fit.rowCells }
    : { factors: fit.v, labels: source.table.columnLabels, cells: fit.columnCells };
}

/** More marks than this add nothing that the eye can see, and make the page slow. */
export const MOST_MARKS = 4000;

/** At most `most` of the items, evenly spread. */
export function thin<Item>(items: Item[], most = MOST_MARKS): Item[] {
  if (items.length <= most) return items;
  const step = (items.length - 1) / (most - 1);
  return Array.from({ length: most }, (_, at) => items[Math.round(at * step)]);
}
