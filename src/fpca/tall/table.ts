import type { NumericArray } from '../types.ts';
import { sum } from '../vectors.ts';

/** A table of many rows and few columns, read in place: a stack's pixels by its frames. */
export interface TallTable {
  /** A cell is `columns[j][rows[i]]`. NaN is missing, and nothing is infinite. */
  columns: NumericArray[];
  rows: Int32Array;
}

/** What is taken off each cell before the components are found: the sum of these two. */
export interface Centre {
  ofColumns: Float64Array;
  ofRows: Float64Array;
}

/** The count and the mean of each line's observed cells. A line with none has the mean NaN. */
export interface Margins {
  means: Centre;
  columnCells: Uint32Array;
  rowCells: Uint32Array;
  cells: number;
}

export function* marginsOf({ columns, rows }: TallTable): Generator<void, Margins> {
  const means = {
    ofColumns: new Float64Array(columns.length),
    ofRows: new Float64Array(rows.length),
  };
  const columnCells = new Uint32Array(columns.length);
  const rowCells = new Uint32Array(rows.length).fill(columns.length);
  for (const [j, column] of columns.entries()) {
    [means.ofColumns[j], columnCells[j]] = addColumn(column, rows, means.ofRows, rowCells);
    yield;
  }
  for (let i = 0; i < rows.length; i++) means.ofRows[i] /= rowCells[i];
  return { means, columnCells, rowCells, cells: sum(columnCells) };
}

function addColumn(
  column: NumericArray,
  rows: Int32Array,
  rowSums: Float64Array,
  rowCells: Uint32Array,
): [mean: number, cells: number] {
  let [total, cells] = [0, rows.length];
  for (let i = 0; i < rows.length; i++) {
    const value = column[rows[i]];
    if (Number.isNaN(value)) {
      rowCells[i]--;
      cells--;
    } else {
      total += value;
      rowSums[i] += value;
    }
  }
  return [total / cells, cells];
}

export function pickFrom(column: NumericArray, rows: Int32Array): Float64Array {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = column[rows[i]];
  return values;
}

/** The places at which the values are NaN, or else those at which they are not. */
export function placesOf(values: Float64Array, kind: 'missing' | 'observed'): Int32Array {
  const places = new Int32Array(values.length);
  const isMissing = kind === 'missing';
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i]) === isMissing) places[count++] = i;
  }
  return places.subarray(0, count);
}

/** A copy in floats that are wide enough for the column's numbers. */
export function floatsOf(column: NumericArray): Float32Array | Float64Array {
  const narrow = column.BYTES_PER_ELEMENT <= 2 || column instanceof Float32Array;
  return narrow ? new Float32Array(column) : new Float64Array(column);
}
