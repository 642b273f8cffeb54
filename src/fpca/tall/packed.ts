// Small symmetric systems, held as their lower triangle row after row.

/** A pivot this far below its diagonal entry is rounding: its unknown is set to zero. */
const SINGULAR = 1e-13;

/** Where a row starts; for the matrix's size, how many entries it has. */
export function rowStart(row: number): number {
  return (row * (row + 1)) >> 1;
}

/** Cholesky, in place. The diagonal is left holding reciprocals. */
export function factorise(system: Float64Array, size: number): void {
  for (let i = 0, row = 0; i < size; row += ++i) {
    for (let j = 0, other = 0; j <= i; other += ++j) {
      let rest = system[row + j];
      for (let t = 0; t < j; t++) rest -= system[row + t] * system[other + t];
      if (j < i) system[row + j] = rest * system[other + j];
      else system[row + i] = rest > SINGULAR * system[row + i] ? 1 / Math.sqrt(rest) : 0;
    }
  }
}

/** Replaces the right-hand side that starts at `at` by the solution. */
export function solve(factor: Float64Array, size: number, values: Float64Array, at = 0): void {
  for (let i = 0, row = 0; i < size; row += ++i) {
    let rest = values[at + i];
    for (let t = 0; t < i; t++) rest -= factor[row + t] * values[at + t];
    values[at + i] = rest * factor[row + i];
  }
  for (let i = size - 1, row = rowStart(i); i >= 0; row -= i--) {
    const value = (values[at + i] *= factor[row + i]);
    for (let t = 0; t < i; t++) values[at + t] -= factor[row + t] * value;
  }
}

/** Adds `weight` times the outer product of the vector that starts at `at`. */
export function addOuter(
  system: Float64Array,
  size: number,
  weight: number,
  values: Float64Array,
  at = 0,
): void {
  for (let i = 0, row = 0; i < size; row += ++i) {
    const scaled = weight * values[at + i];
    for (let j = 0; j <= i; j++) system[row + j] += scaled * values[at + j];
  }
}

/** Adds `weight` times the inverse of the factorised matrix. `scratch` is as long as the factor. */
export function addInverse(
  system: Float64Array,
  size: number,
  weight: number,
  factor: Float64Array,
  scratch: Float64Array,
): void {
  // The inverse is the sum of the outer products of the rows of the factor's inverse.
  for (let i = 0, row = 0; i < size; row += ++i) {
    for (let j = 0; j < i; j++) scratch[row + j] = 0;
    scratch[row + i] = factor[row + i];
    for (let t = 0, other = 0; t < i; other += ++t) {
      const multiple = factor[row + t] * factor[row + i];
      for (let j = 0; j <= t; j++) scratch[row + j] -= multiple * scratch[other + j];
    }
    addOuter(system, i + 1, weight, scratch, row);
  }
}
