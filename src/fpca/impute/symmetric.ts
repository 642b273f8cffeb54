// Symmetric matrices, packed as the kernels' systems are: the lower triangle, in pairs of rows of
// equal length.
import { Matrix } from 'ml-matrix';

export function packedAt(row: number, column: number): number {
  const pair = row >> 1;
  return (2 * pair + 2) * (pair + (row & 1)) + column;
}

export function packedLength(size: number): number {
  return packedAt(size + (size & 1), 0);
}

export function forEachEntry(
  size: number,
  visit: (at: number, row: number, column: number) => void,
): void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) visit(packedAt(row, column), row, column);
  }
}

export function pack(matrix: Matrix): Float64Array {
  const packed = new Float64Array(packedLength(matrix.rows));
  forEachEntry(matrix.rows, (at, row, column) => (packed[at] = matrix.get(row, column)));
  return packed;
}

export function unpack(packed: Float64Array, size: number): Matrix {
  const matrix = new Matrix(size, size);
  forEachEntry(size, (at, row, column) =>
    matrix.set(row, column, packed[at]).set(column, row, packed[at]),
  );
  return matrix;
}

/** How often each packed entry occurs in the whole matrix. */
export function multiplicities(size: number): Float64Array {
  const counts = new Float64Array(packedLength(size));
  forEachEntry(size, (at, row, column) => (counts[at] = row === column ? 1 : 2));
  return counts;
}
