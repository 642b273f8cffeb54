import { occupied } from './cells.ts';
import type { Problem } from './problem.ts';
import type { Fit } from '../types.ts';

type Extent = Pick<Problem, 'rows' | 'columns' | 'count' | 'hasIntercept'>;

/** A criterion needs some of the data left over to judge a rank by. */
const MOST_USED_SHARE = 0.9;

export function extentOf({ rowCells, columnCells, cells, model }: Fit): Extent {
  const held = (lineCells: Uint32Array): number => occupied(lineCells).length;
  const hasIntercept = model !== 'simple';
  return { rows: held(rowCells), columns: held(columnCells), count: cells, hasIntercept };
}

export function degreesOfFreedom({ rows, columns, hasIntercept }: Extent, rank: number): number {
  return hasIntercept
    ? columns + rank * (rows + columns - rank - 1)
    : rank * (rows + columns - rank);
}

/** Above this, more components cannot change a prediction. */
export function highestRank({ rows, columns, hasIntercept }: Extent): number {
  return Math.min(hasIntercept ? rows - 1 : rows, columns);
}

/** The highest rank up to `limit` that a criterion may try. */
export function rankCap(extent: Extent, limit: number): number {
  let rank = Math.min(limit, highestRank(extent));
  while (rank > 1 && degreesOfFreedom(extent, rank) > MOST_USED_SHARE * extent.count) rank--;
  return rank;
}

export function residualFreedom(extent: Extent, rank: number): number {
  return Math.max(1, extent.count - degreesOfFreedom(extent, rank));
}
