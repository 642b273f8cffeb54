import { Machine } from '../kernels/machine.ts';
import { type Dimensions, type State, zeroState } from './state.ts';

/** Orthogonal components in descending order: the column factors have length 1, the row factors `d`. */
export interface Canonical extends State {
  d: Float64Array;
}

/** The same predictions in canonical form. With an intercept, the row factors are centred. */
export function canonicalise(dimensions: Dimensions, state: State): Canonical {
  const { rank } = state;
  const { rows, columns } = dimensions;
  const result = zeroState(dimensions, rank);
  result.rows.set(state.rows);
  result.columns.set(state.columns);
  if (dimensions.hasIntercept) centreRows(dimensions, result);

  const left = orthonormalise(result.rows, rows, rank);
  const right = orthonormalise(result.columns, columns, rank);
  const core = new Float64Array(rank * rank);
  crossProduct(right, left, rank, core);
  if (!core.every(Number.isFinite)) throw new Error('The factors are no longer finite.');
  const { d, toRows, toColumns } = decompose(core, rank);
  crossProduct(toRows, result.rows.subarray(0, rank * rows), rank, result.rows);
  crossProduct(toColumns, result.columns.subarray(0, rank * columns), rank, result.columns);
  return { ...result, d };
}

/** The SVD of a square matrix that is given by columns: `toRows` is U times `d`, and `toColumns` is V. */
function decompose(
  columns: Float64Array,
  size: number,
): Record<'d' | 'toRows' | 'toColumns', Float64Array> {
  // Beside each column is the identity's, which so records the rotations.
  const paired = new Float64Array(2 * size * size);
  for (let j = 0; j < size; j++) {
    paired.set(columns.subarray(j * size, (j + 1) * size), 2 * j * size);
    paired[(2 * j + 1) * size + j] = 1;
  }
  const [rotated, squares] = Machine.with((machine) => {
    const [rows, lengths] = [machine.write(paired), machine.reserve(8 * size)];
    machine.kernels.orthogonaliseRows(rows, size, lengths);
    return [machine.read(rows, paired.length), machine.read(lengths, size)];
  });
  const order = [...squares.keys()].sort((a, b) => squares[b] - squares[a]);
  const [toRows, toColumns] = [new Float64Array(size * size), new Float64Array(size * size)];
  order.forEach((j, place) => {
    for (let i = 0; i < size; i++) {
      toRows[i * size + place] = rotated[2 * j * size + i];
      toColumns[i * size + place] = rotated[(2 * j + 1) * size + i];
    }
  });
  return { d: Float64Array.from(order, (j) => Math.sqrt(squares[j])), toRows, toColumns };
}

function centreRows({ rows, columns }: Dimensions, state: State): void {
  const intercepts = state.columns.subarray(state.rank * columns);
  for (let component = 0; component < state.rank; component++) {
    const scores = state.rows.subarray(component * rows, (component + 1) * rows);
    let mean = 0;
    for (let row = 0; row < rows; row++) mean += scores[row] / rows;
    for (let row = 0; row < rows; row++) scores[row] -= mean;
    for (let column = 0; column < columns; column++) {
      intercepts[column] += mean * state.columns[component * columns + column];
    }
  }
}

/**
 * Gram-Schmidt on the first `rank` components, in place. Old component r is the sum over s of
 * `triangle[r * rank + s]` times new component s.
 */
export function orthonormalise(factors: Float64Array, lines: number, rank: number): Float64Array {
  return Machine.with((machine) => {
    const address = machine.write(factors.subarray(0, rank * lines));
    const triangle = machine.write(new Float64Array(rank * rank));
    machine.kernels.orthonormalise(address, lines, rank, triangle);
    factors.set(machine.view(Float64Array, address, rank * lines));
    return machine.read(triangle, rank * rank);
  });
}

/** `out[i][j] = sum over r of left[r][i] * right[r][j]`, for `size` values of r. */
function crossProduct(
  left: Float64Array,
  right: Float64Array,
  size: number,
  out: Float64Array,
): void {
  Machine.with((machine) => {
    const [lines, length] = [left.length / size, right.length / size];
    const products = machine.reserve(8 * lines * length);
    machine.kernels.setDesign(machine.write(right), length, size);
    machine.kernels.crossProduct(machine.write(left), lines, 0, lines, products);
    out.set(machine.view(Float64Array, products, lines * length));
  });
}
