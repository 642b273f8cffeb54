import type { Grid } from '../types.ts';

/** Rows and columns are in one group when a chain of known cells links them. */
export interface Groups {
  count: number;
  /** Each line's group, from 0 in the order of the columns; -1 for a line without cells. */
  rows: Int32Array;
  columns: Int32Array;
}

/** `known` is row-major, and non-zero for a known cell. */
export function findGroups(extent: Pick<Grid, 'rows' | 'columns'>, known: Uint8Array): Groups {
  const parents = new Int32Array(extent.columns).fill(-1);
  const rootOf = (column: number): number => {
    while (parents[column] !== column) column = parents[column] = parents[parents[column]];
    return column;
  };
  const roots = new Int32Array(extent.rows).fill(-1);
  for (let row = 0, cell = 0; row < extent.rows; row++) {
    for (let column = 0; column < extent.columns; column++, cell++) {
      if (!known[cell]) continue;
      if (parents[column] < 0) parents[column] = column;
      if (roots[row] < 0) roots[row] = rootOf(column);
      else parents[rootOf(column)] = roots[row];
    }
  }
  const numbers = new Map<number, number>();
  const columns = parents.slice().map((parent, column) => {
    if (parent < 0) return -1;
    const number = numbers.get(rootOf(column)) ?? numbers.size;
    numbers.set(rootOf(column), number);
    return number;
  });
  return { count: numbers.size, rows: roots.map((root) => columns[root] ?? -1), columns };
}
