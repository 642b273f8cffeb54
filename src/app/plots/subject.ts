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
