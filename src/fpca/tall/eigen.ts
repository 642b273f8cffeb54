import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../errors.ts';
import { createRandom } from '../random.ts';
import { dot, sum } from '../vectors.ts';

export interface Spectrum {
  /** The largest eigenvalues, descending. */
  values: Float64Array;
  /** One of unit length for each value, with its largest entry positive. */
  vectors: Float64Array[];
  /** The sum of all eigenvalues. */
  total: number;
}

/** A residual this far below the matrix's trace is rounding. */
const ROUNDING = 1e-14;

/**
 * The leading eigenvectors of a positive semidefinite matrix, by Lanczos iteration with full
 * reorthogonalisation. A whole decomposition would take longer than all else with 500 columns.
 */
export function leadingSpectrum(matrix: Float64Array, count: number): Spectrum {
  const size = Math.sqrt(matrix.length);
  const total = sum(Array.from({ length: size }, (_, i) => matrix[i * (size + 1)]));
  if (!Number.isFinite(total)) {
    throw new InputError('The values are too large to square. Divide them by a constant.');
  }
  const { normal } = createRandom(1);
  const basis: Float64Array[] = [];
  const diagonal: number[] = [];
  const links: number[] = [];
  let next: Float64Array = new Float64Array(size);
  let link = 0;

  for (let steps = 2 * count + 20; ; steps = Math.ceil(1.5 * steps)) {
    while (basis.length < Math.min(steps, size)) {
      // Where the iteration has closed on itself, it starts again outside what it has spanned.
      if (link === 0) orthonormalise((next = next.map(normal)), basis);
      const vector = next;
      basis.push(vector);
      next = vector.map((_, i) => dot(matrix.subarray(i * size, (i + 1) * size), vector));
      for (let i = 0; i < size; i++) next[i] /= total || 1;
      diagonal.push(dot(next, vector));
      link = orthonormalise(next, basis);
      links.push((link = link > ROUNDING ? link : 0));
    }
    const pairs = tridiagonalPairs(diagonal, links).slice(0, count);
    const last = basis.length - 1;
    if (basis.length === size || pairs.every(([, y]) => Math.abs(link * y[last]) <= ROUNDING)) {
      return {
        values: Float64Array.from(pairs, ([value]) => Math.max(0, value * total)),
        vectors: pairs.map(([, weights]) => combine(basis, weights)),
        total,
      };
    }
  }
}

/** In place, twice over, since once leaves rounding along the basis. Returns the length left. */
function orthonormalise(vector: Float64Array, basis: Float64Array[]): number {
  for (const other of [...basis, ...basis]) addMultiple(vector, -dot(vector, other), other);
  const length = Math.sqrt(dot(vector, vector));
  for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return length;
}

function tridiagonalPairs(diagonal: number[], links: number[]): [number, number[]][] {
  const matrix = Matrix.diag(diagonal);
  for (let i = 1; i < diagonal.length; i++) {
    matrix.set(i, i - 1, links[i - 1]).set(i - 1, i, links[i - 1]);
  }
  const found = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return found.realEigenvalues
    .map((value, i): [number, number[]] => [value, found.eigenvectorMatrix.getColumn(i)])
    .sort(([a], [b]) => b - a);
}

function combine(basis: Float64Array[], weights: number[]): Float64Array {
  const vector = new Float64Array(basis[0].length);
  basis.forEach((part, i) => addMultiple(vector, weights[i], part));
  const largest = vector.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return largest < 0 ? vector.map((entry) => -entry) : vector;
}

export function addMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += multiple * source[i];
}
