import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { createRandom } from '../src/fpca/random.ts';
import { LUNG, readXray } from '../src/testing/real-grids.ts';
import type { Row } from './row.ts';

const RANK = 38;
const GOAL = 2.06;
const MOST_SECONDS = 40;
/** Lines with fewer cells than the rank have no solution without it. */
const RIDGE = 1e-9;

/** For each row or column: its cells, as the crossing line's number and the value. */
type Lines = [number, number][][];

/** The paper's Algorithm 1 as written: a random start, then one regression per row and per column. */
export async function* baseline(): AsyncGenerator<Row> {
  const { rows, columns, values, region } = await readXray(LUNG);
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  const [byRow, byColumn] = [rows, columns].map((length): Lines =>
    Array.from({ length }, () => []),
  );
  region.forEach((isInside, cell) => {
    if (!isInside) return;
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    byRow[row].push([column, values[cell]]);
    byColumn[column].push([row, values[cell]]);
  });

  const { normal } = createRandom(1);
  let beta = byColumn.map(() => Array.from({ length: RANK }, normal));
  let [rmse, sweeps] = [Infinity, 0];
  for (; rmse > GOAL && elapsed() < MOST_SECONDS; sweeps++) {
    const alpha = byRow.map((cells) => regress(cells, beta));
    beta = byColumn.map((cells) => regress(cells, alpha));
    rmse = errorOf(byRow, alpha, beta);
  }
  const work = `Algorithm 1 in plain TypeScript, lung image, rank ${RANK}`;
  yield { work, seconds: elapsed(), reached: `RMSE ${rmse.toFixed(3)} after ${sweeps} sweeps` };
}

function regress(cells: Lines[number], design: number[][]): number[] {
  if (cells.length === 0) return new Array(RANK).fill(0);
  const gram = new Float64Array(RANK * RANK);
  const right = new Array(RANK).fill(0);
  for (const [line, value] of cells) {
    const x = design[line];
    for (let r = 0; r < RANK; r++) {
      right[r] += x[r] * value;
      for (let s = 0; s <= r; s++) gram[r * RANK + s] += x[r] * x[s];
    }
  }
  const system = new Matrix(RANK, RANK);
  for (let r = 0; r < RANK; r++) {
    for (let s = 0; s < r; s++) system.set(r, s, gram[r * RANK + s]).set(s, r, gram[r * RANK + s]);
    system.set(r, r, gram[r * RANK + r] * (1 + RIDGE) + RIDGE);
  }
  return new CholeskyDecomposition(system).solve(Matrix.columnVector(right)).to1DArray();
}

function errorOf(byRow: Lines, alpha: number[][], beta: number[][]): number {
  let [squares, count] = [0, 0];
  byRow.forEach((cells, row) => {
    for (const [column, value] of cells) {
      squares += (value - alpha[row].reduce((sum, a, r) => sum + a * beta[column][r], 0)) ** 2;
      count++;
    }
  });
  return Math.sqrt(squares / count);
}
