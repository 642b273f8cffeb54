import { MOST_CELLS, type Axis, type CellPredictor } from './cells.ts';

const N = MOST_CELLS;
/** Components under these shares of the ring's variance are mostly ignored: a low rank, and a higher. */
const SHRINKAGES = [0.03, 0.001];

// A scan predicts hundreds of thousands of windows, so these are allocated once.
const centred = new Float64Array(N * N);
/** Row a holds the products of the ring's column a with every column, over the ring's rows. */
const products = new Float64Array(N * N);
const factor = new Float64Array(N * N);
const solution = new Float64Array(N);

/**
 * The low-rank model in closed form. The rows above and below the inner window are complete, so
 * they give the components; the rows through it take their scores from the cells on either side.
 * With weak components shrunk, that is a ridge regression of each inner column on the ring's.
 */
export const predictLowRank: CellPredictor = (cells, rows, columns, out, judge) => {
  const { ring } = columns;
  centre(cells, rows, columns);
  const variance = multiply(rows, columns);
  for (const shrinkage of SHRINKAGES) {
    factorise(ring, shrinkage * variance || 1);
    for (const j of columns.inner) {
      solve(ring.length, j);
      for (const i of rows.inner) {
        let value = cells[i * N + j] - centred[i * N + j];
        for (let a = 0; a < ring.length; a++) value += centred[i * N + ring[a]] * solution[a];
        out[i * N + j] = value;
      }
    }
    judge();
  }
};

/** Takes off each column's and then each row's mean over the ring's lines. */
function centre(cells: Float64Array, rows: Axis, columns: Axis): void {
  const [height, width] = [rows.lines.length, columns.lines.length];
  for (let j = 0; j < width; j++) {
    let sum = 0;
    for (const i of rows.ring) sum += cells[i * N + j];
    for (let i = 0; i < height; i++) centred[i * N + j] = cells[i * N + j] - sum / rows.ring.length;
  }
  for (let i = 0; i < height; i++) {
    let sum = 0;
    for (const j of columns.ring) sum += centred[i * N + j];
    for (let j = 0; j < width; j++) centred[i * N + j] -= sum / columns.ring.length;
  }
}

/** Fills `products`, and returns the sum of squares of the ring's corners. */
function multiply(rows: Axis, { ring, lines }: Axis): number {
  const width = lines.length;
  let squares = 0;
  products.fill(0);
  for (let a = 0; a < ring.length; a++) {
    for (const i of rows.ring) {
      const value = centred[i * N + ring[a]];
      for (let j = 0; j < width; j++) products[a * N + j] += value * centred[i * N + j];
    }
    squares += products[a * N + ring[a]];
  }
  return squares;
}

/** The Cholesky factor of the products among the ring's columns, with `ridge` on the diagonal. */
function factorise(ring: number[], ridge: number): void {
  for (let a = 0; a < ring.length; a++) {
    for (let b = 0; b <= a; b++) {
      let sum = products[a * N + ring[b]];
      for (let c = 0; c < b; c++) sum -= factor[a * N + c] * factor[b * N + c];
      factor[a * N + b] = a === b ? Math.sqrt(sum + ridge) : sum / factor[b * N + b];
    }
  }
}

function solve(size: number, column: number): void {
  for (let a = 0; a < size; a++) {
    let sum = products[a * N + column];
    for (let b = 0; b < a; b++) sum -= factor[a * N + b] * solution[b];
    solution[a] = sum / factor[a * N + a];
  }
  for (let a = size - 1; a >= 0; a--) {
    let sum = solution[a];
    for (let b = a + 1; b < size; b++) sum -= factor[b * N + a] * solution[b];
    solution[a] = sum / factor[a * N + a];
  }
}
