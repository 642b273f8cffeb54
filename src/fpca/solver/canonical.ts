import { Matrix, SingularValueDecomposition } from 'ml-matrix';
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
  crossProduct(left, right, rank, core);
  // ml-matrix would never return.
  if (!core.every(Number.isFinite)) throw new Error('The factors are no longer finite.');
  const svd = new SingularValueDecomposition(Matrix.from1DArray(rank, rank, core));
  const d = Float64Array.from(svd.diagonal);
  const toRows = Float64Array.from(svd.leftSingularVectors.mulRowVector(svd.diagonal).to1DArray());
  const toColumns = Float64Array.from(svd.rightSingularVectors.to1DArray());
  crossProduct(toRows, result.rows.subarray(0, rank * rows), rank, result.rows);
  crossProduct(toColumns, result.columns.subarray(0, rank * columns), rank, result.columns);
  return { ...result, d };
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
