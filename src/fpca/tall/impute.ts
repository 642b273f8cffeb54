// Probabilistic PCA with missing cells by expectation-maximisation (Tipping and Bishop, 1999).
import { createRandom } from '../random.ts';
import { dot, sum } from '../vectors.ts';
import { gramOf, withMachine } from './blocks.ts';
import { leadingSpectrum } from './eigen.ts';
import { factorise, rowStart, solve } from './packed.ts';
import { Posterior, type Moments, type RowModel } from './posterior.ts';
import { floatsOf, marginsOf, pickFrom, type Margins, type TallTable } from './table.ts';

/** The loadings are few, so a sample of the rows settles them. */
const SAMPLE = { cells: 100_000, rows: 2048, ofEachColumn: 200 };
const MAX_SWEEPS = 200;
/** The noise's relative change in a sweep at which the model counts as settled. */
const TOLERANCE = 3e-3;
/** As a share of the variance. It keeps the systems solvable on data without noise. */
const LEAST_NOISE = 1e-11;
/** Rows are sorted by pattern this many at a time, which keeps reads close together. */
const SORTED_ROWS = 2 ** 14;

/** Every row and every column of the table must hold a cell. */
export function* fitRowModel(
  table: TallTable,
  margins: Margins,
  rank: number,
): Generator<void, RowModel & { converged: boolean }> {
  const sample = compact(byPattern(table.columns, sampleRows(table, margins)));
  const { means, cells } = yield* marginsOf(sample);
  const centre = { ...means, ofRows: means.ofRows.fill(0) };
  const { values, vectors, total } = leadingSpectrum(yield* gramOf(sample, centre, true), rank);
  const leastNoise = (LEAST_NOISE * total) / cells || 1;
  let model: RowModel = {
    means: means.ofColumns,
    loadings: table.columns.map((_, j) =>
      values.map((value, r) => vectors[r][j] * Math.sqrt(value / sample.rows.length)),
    ),
    // From too little noise, the sweeps hardly move.
    noise: Math.max((total - sum(values)) / cells, (0.1 * total) / cells, leastNoise),
  };
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const { noise } = model;
    const moments = yield* withMachine((machine) => new Posterior(machine, model).moments(sample));
    model = maximise(model, moments, cells);
    model.noise = Math.max(model.noise, leastNoise);
    if (sweep >= 3 && Math.abs(model.noise - noise) <= TOLERANCE * noise) {
      return { ...model, converged: true };
    }
  }
  return { ...model, converged: false };
}

/** The columns with each missing cell replaced by its expected value. Whole ones are not copied. */
export function* impute(
  { columns, rows }: TallTable,
  { columnCells, rowCells }: Margins,
  model: RowModel,
): Generator<void, TallTable['columns']> {
  const completed = columns.map((column, j) =>
    columnCells[j] < rows.length ? floatsOf(column) : column,
  );
  const gappy = byPattern(
    columns,
    rows.filter((_, i) => rowCells[i] < columns.length),
  );
  yield* withMachine((machine) => new Posterior(machine, model).impute(gappy, completed));
  return completed;
}

function maximise({ means, loadings, noise }: RowModel, moments: Moments, cells: number): RowModel {
  const rank = loadings[0].length;
  const power = sum(loadings.map((own) => dot(own, own))) / (loadings.length * rank);
  // The loadings' prior, which holds a column of few cells in check.
  const ridge = noise / (power + noise);
  let { squares } = moments;
  const solutions = moments.grams.map((gram, j) => {
    const solution = moments.products[j].slice();
    for (let r = 0; r < rank; r++) gram[rowStart(r) + r] += ridge;
    factorise(gram, rank + 1);
    solve(gram, rank + 1, solution);
    const own = solution.subarray(0, rank);
    squares -= dot(solution, moments.products[j]) + ridge * dot(own, own);
    return solution;
  });

  // Taking the scores' mean and spread into the model saves most sweeps.
  const { mean, root } = spreadOf(moments.wholeGram, rank);
  return {
    means: means.map((old, j) => old + dot(mean, solutions[j])),
    loadings: solutions.map((solution) => {
      const own = new Float64Array(rank);
      for (let r = 0, at = 0; r < rank; r++) {
        for (let c = 0; c <= r; c++) own[c] += solution[r] * root[at++];
      }
      return own;
    }),
    noise: squares / cells,
  };
}

/** The scores' mean with a 1 appended, and the Cholesky factor of their covariance. */
function spreadOf(gram: Float64Array, rank: number): { mean: Float64Array; root: Float64Array } {
  const rows = gram[rowStart(rank) + rank];
  const root = gram.map((entry) => entry / rows);
  const mean = root.slice(rowStart(rank), rowStart(rank + 1));
  for (let r = 0, at = 0; r < rank; r++) {
    for (let c = 0; c <= r; c++) root[at++] -= mean[r] * mean[c];
  }
  factorise(root, rank);
  for (let r = 0; r < rank; r++) root[rowStart(r) + r] &&= 1 / root[rowStart(r) + r];
  return { mean, root };
}

function sampleRows({ columns, rows }: TallTable, { columnCells }: Margins): Int32Array {
  const share = Math.max(SAMPLE.rows, SAMPLE.cells / columns.length) / rows.length;
  const { uniform } = createRandom(1);
  const draws = Float32Array.from(rows, uniform);
  columns.forEach((column, j) => {
    const ownShare = SAMPLE.ofEachColumn / columnCells[j];
    if (ownShare <= share) return;
    for (let i = 0; i < rows.length; i++) {
      if (draws[i] < ownShare && !Number.isNaN(column[rows[i]])) draws[i] = 0;
    }
  });
  return rows.filter((_, i) => draws[i] <= share);
}

/** Brings rows with the same gaps together, by a hash of their pattern. */
function byPattern(columns: TallTable['columns'], rows: Int32Array): TallTable {
  const sorted = new Int32Array(rows.length);
  for (let first = 0; first < rows.length; first += SORTED_ROWS) {
    const some = rows.subarray(first, first + SORTED_ROWS);
    const keys = new Uint32Array(some.length);
    columns.forEach((column, j) => {
      for (let i = 0; i < some.length; i++) {
        if (Number.isNaN(column[some[i]])) keys[i] = Math.imul(keys[i] + j + 1, 0x9e3779b1);
      }
    });
    // A pattern stands where it first occurs, so rows that share none stay in order.
    const firsts = new Map<number, number>();
    const places = keys.map((key, i) => {
      if (!firsts.has(key)) firsts.set(key, i);
      return (firsts.get(key) ?? i) * SORTED_ROWS + i;
    });
    places.sort().forEach((place, i) => (sorted[first + i] = some[place % SORTED_ROWS]));
  }
  return { columns, rows: sorted };
}

/** A copy whose rows lie next to each other, for many passes. */
function compact({ columns, rows }: TallTable): TallTable {
  return {
    columns: columns.map((column) => pickFrom(column, rows)),
    rows: rows.map((_, i) => i),
  };
}
