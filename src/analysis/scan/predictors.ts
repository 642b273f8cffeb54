import { clamp } from '../../region/geometry.ts';
import { MOST_CELLS, type Axis } from './cells.ts';

/** Writes its prediction of the inner cells to `out`, from the other cells. Both are cell grids. */
type CellPredictor = (cells: Float64Array, rows: Axis, columns: Axis, out: Float64Array) => void;

const N = MOST_CELLS;
/** Components that hold less than this share of the ring's variance are mostly ignored. */
const SHRINKAGE = 0.03;

// A scan predicts hundreds of thousands of windows, so these are allocated once.
const centred = new Float64Array(N * N);
const gram = new Float64Array(N * N);
const solution = new Float64Array(N);

/**
 * The low-rank model in closed form. The rows above and below the inner window are complete, so
 * they give the components; the rows through it take their scores from the cells on either side.
 * Weak components are shrunk, not cut off, so there is no rank to choose. That is a ridge
 * regression of each inner column on the ring's columns.
 */
const lowRank: CellPredictor = (cells, rows, columns, out) => {
  centre(cells, rows, columns);
  const size = columns.ring.length;
  const product = (a: number, b: number): number => {
    let sum = 0;
    for (const i of rows.ring) sum += centred[i * N + a] * centred[i * N + b];
    return sum;
  };
  let trace = 0;
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) gram[a * N + b] = product(columns.ring[a], columns.ring[b]);
    trace += gram[a * N + a];
  }
  factorise(size, SHRINKAGE * trace || 1);
  for (const j of columns.inner) {
    for (let a = 0; a < size; a++) solution[a] = product(columns.ring[a], j);
    solve(size);
    for (const i of rows.inner) {
      let value = cells[i * N + j] - centred[i * N + j];
      for (let a = 0; a < size; a++) value += centred[i * N + columns.ring[a]] * solution[a];
      out[i * N + j] = value;
    }
  }
};

/** Takes off each column's and then each row's mean over the ring's lines. */
function centre(cells: Float64Array, rows: Axis, columns: Axis): void {
  const [height, width] = [rows.edges.length - 1, columns.edges.length - 1];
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

/** Replaces the lower triangle of `gram` by the Cholesky factor of `gram + ridge I`. */
function factorise(size: number, ridge: number): void {
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) {
      let sum = gram[a * N + b];
      for (let c = 0; c < b; c++) sum -= gram[a * N + c] * gram[b * N + c];
      gram[a * N + b] = a === b ? Math.sqrt(sum + ridge) : sum / gram[b * N + b];
    }
  }
}

function solve(size: number): void {
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) solution[a] -= gram[a * N + b] * solution[b];
    solution[a] /= gram[a * N + a];
  }
  for (let a = size - 1; a >= 0; a--) {
    for (let b = a + 1; b < size; b++) solution[a] -= gram[b * N + a] * solution[b];
    solution[a] /= gram[a * N + a];
  }
}

/** A Coons patch: straight lines across the inner window, both ways. It suits smooth shading. */
const smooth: CellPredictor = (cells, rows, columns, out) => {
  const [top, bottom] = anchors(rows);
  const [left, right] = anchors(columns);
  const along = (i: number, share: number): number =>
    (1 - share) * cells[i * N + left] + share * cells[i * N + right];
  for (const j of columns.inner) {
    const across = shareOfWay(columns, j, left, right);
    const above = cells[top * N + j] - along(top, across);
    const below = cells[bottom * N + j] - along(bottom, across);
    for (const i of rows.inner) {
      const down = shareOfWay(rows, i, top, bottom);
      out[i * N + j] = along(i, across) + (1 - down) * above + down * below;
    }
  }
};

/** A ring line on each side, if there is one. The nearest is skipped: an object may spill into it. */
function anchors({ inner, ring }: Axis): [number, number] {
  const after = ring.findIndex((line) => line > inner[0]);
  const before = after < 0 ? ring.length : after;
  return [ring[Math.max(0, before - 2)], ring[Math.min(ring.length - 1, before + 1)]];
}

function shareOfWay({ edges }: Axis, line: number, from: number, to: number): number {
  const start = edges[from] + edges[from + 1];
  return clamp((edges[line] + edges[line + 1] - start) / (edges[to] + edges[to + 1] - start), 0, 1);
}

/** The ring's mean. Nothing does better on a random texture. */
const flat: CellPredictor = (cells, rows, columns, out) => {
  let sum = 0;
  for (const i of rows.ring) for (const j of columns.inner) sum += cells[i * N + j];
  for (const i of rows.inner) for (const j of columns.ring) sum += cells[i * N + j];
  const count = rows.ring.length * columns.inner.length + rows.inner.length * columns.ring.length;
  out.fill(sum / count);
};

export const PREDICTORS = [lowRank, smooth, flat];
