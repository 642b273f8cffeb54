import { dot, sum } from '../vectors.ts';
import { BLOCK_ROWS, Dense, forEachBlock, gramOf, withMachine } from './blocks.ts';
import { addMultiple, leadingSpectrum, type Spectrum } from './eigen.ts';
import { fitRowModel, impute } from './impute.ts';
import type { RowModel } from './posterior.ts';
import { chooseRank, MAX_AUTOMATIC_RANK } from './rank.ts';
import { marginsOf, type Centre, type Margins, type TallTable } from './table.ts';

export interface TallOptions {
  /** Whose means are taken off. */
  centre: 'columns' | 'rows';
  /** Lowered to what the table can hold. Default: chosen from the eigenvalues. */
  rank?: number;
}

/** A cell is its centre plus the sum over r of `scores[r][i] * loadings[r][j]`. */
export interface TallPca {
  centre: Centre;
  /** Orthogonal, and in the data's units. */
  scores: Float64Array[];
  /** Orthonormal. */
  loadings: Float64Array[];
  /** The leading eigenvalues of the completed table's Gram matrix, some past the rank. */
  spectrum: Omit<Spectrum, 'vectors'>;
  /** Sums of squared residuals, over observed cells. */
  columnSquares: Float64Array;
  rowSquares: Float64Array;
  /** The same sum before any component is fitted. */
  totalSquares: number;
  converged: boolean;
}

/** Past this rank, imputing costs much and gains little. */
const MAX_IMPUTING_RANK = 40;

/**
 * Ordinary PCA from the Gram matrix of the columns. Missing cells are first replaced by their
 * expected values under probabilistic PCA. Every row and every column must hold a cell.
 */
export function* tallPca(
  table: TallTable,
  margins: Margins,
  options: TallOptions,
): Generator<void, TallPca> {
  const byRows = options.centre === 'rows';
  const [rows, columns] = [table.rows.length, table.columns.length];
  const sides: [number, number] = [
    Math.max(1, rows - Number(!byRows)),
    Math.max(1, columns - Number(byRows)),
  ];
  let rank = options.rank && Math.min(options.rank, ...sides);
  let [completed, { means }, converged] = [table, margins, true];

  if (margins.cells < rows * columns) {
    // The rows' means are one more component to a model of the rows.
    const modelRank = (wanted: number): number =>
      Math.min(wanted + Number(byRows), MAX_IMPUTING_RANK, columns - 1);
    const trial = modelRank(rank ?? generousRank(table, margins));
    let model = yield* fitRowModel(table, margins, trial);
    rank ??= chooseRank(spectrumOf(model, byRows), sides);
    if (modelRank(rank) !== trial) model = yield* fitRowModel(table, margins, modelRank(rank));
    completed = { ...table, columns: yield* impute(table, margins, model) };
    ({ means } = yield* marginsOf(completed));
    ({ converged } = model);
  }

  const centre = byRows
    ? { ...means, ofColumns: new Float64Array(columns) }
    : { ...means, ofRows: new Float64Array(rows) };
  const count = Math.min(Math.max(rank ?? 0, MAX_AUTOMATIC_RANK + 1), ...sides);
  const { vectors, ...spectrum } = leadingSpectrum(yield* gramOf(completed, centre), count);
  const loadings = vectors.slice(0, rank ?? chooseRank(spectrum, sides));
  const projection = yield* project(table, completed, centre, loadings);
  // Where the columns are the observations, it is the scores that should read as positive.
  for (const [r, scores] of byRows ? projection.scores.entries() : []) {
    if (sum(scores) < 0) for (const own of [scores, loadings[r]]) addMultiple(own, -2, own);
  }
  return { centre, loadings, spectrum, converged, ...projection };
}

/** As many components as the observed cells can settle, in a typical row and in a typical column. */
export function generousRank({ columns, rows }: TallTable, { cells }: Margins): number {
  const supported = [(0.7 * cells) / rows.length, (0.1 * cells) / columns.length].map(Math.round);
  return Math.max(1, Math.min(MAX_AUTOMATIC_RANK, ...supported));
}

/** Of the second moments that the model gives a centred row. */
function spectrumOf({ means, loadings, noise }: RowModel, byRows: boolean): Spectrum {
  const size = means.length;
  const factors = loadings.map((own, j) => Float64Array.of(...own, byRows ? means[j] : 0));
  if (byRows) {
    const mean = new Float64Array(factors[0].length);
    for (const own of factors) addMultiple(mean, 1 / size, own);
    for (const own of factors) addMultiple(own, -1, mean);
  }
  const moments = new Float64Array(size * size).map((_, at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    return dot(factors[i], factors[j]) + noise * (Number(i === j) - Number(byRows) / size);
  });
  return leadingSpectrum(moments, Math.min(size, MAX_AUTOMATIC_RANK + 1));
}

type Projection = Pick<TallPca, 'scores' | 'columnSquares' | 'rowSquares' | 'totalSquares'>;

function project(
  observed: TallTable,
  completed: TallTable,
  centre: Centre,
  loadings: Float64Array[],
): Generator<void, Projection> {
  return withMachine(function* (machine) {
    const [columns, rank] = [observed.columns.length, loadings.length];
    const block = new Dense(machine, BLOCK_ROWS, columns);
    const blockScores = new Dense(machine, BLOCK_ROWS, rank);
    const [onto, back] = [new Dense(machine, columns, rank), new Dense(machine, rank, columns)];
    const [cells, found, ontoValues, backValues] = [block, blockScores, onto, back].map((matrix) =>
      matrix.values(),
    );
    loadings.forEach((own, r) =>
      own.forEach((loading, j) => {
        ontoValues[j * onto.stride + r] = loading;
        backValues[r * back.stride + j] = -loading;
      }),
    );

    const scores = loadings.map(() => new Float64Array(observed.rows.length));
    const [columnTotals, columnSquares] = [new Float64Array(columns), new Float64Array(columns)];
    const rowSquares = new Float64Array(observed.rows.length);
    const gappy = [...observed.columns.entries()].filter(
      ([j, own]) => own !== completed.columns[j],
    );
    const zeroImputed = (rows: Int32Array): void => {
      for (const [j, column] of gappy) {
        for (let i = 0; i < rows.length; i++) {
          if (Number.isNaN(column[rows[i]])) cells[i * block.stride + j] = 0;
        }
      }
    };
    yield* forEachBlock(completed, centre, block, (first, rows) => {
      const ofRows = rowSquares.subarray(first, first + rows.length);
      found.fill(0);
      blockScores.addProduct(block, onto);
      scores.forEach((own, r) => {
        for (let i = 0; i < rows.length; i++) own[first + i] = found[i * blockScores.stride + r];
      });
      zeroImputed(rows);
      addSquares(cells, block.stride, columnTotals, ofRows);
      block.addProduct(blockScores, back);
      zeroImputed(rows);
      addSquares(cells, block.stride, columnSquares, ofRows);
    });
    return { scores, columnSquares, rowSquares, totalSquares: sum(columnTotals) };
  });
}

/** Adds a block's squares to its columns' sums, and sets its rows' sums. */
function addSquares(
  cells: Float64Array,
  stride: number,
  ofColumns: Float64Array,
  ofRows: Float64Array,
): void {
  for (let i = 0; i < ofRows.length; i++) {
    let total = 0;
    for (let j = 0, at = i * stride; j < ofColumns.length; j++, at++) {
      const square = cells[at] * cells[at];
      ofColumns[j] += square;
      total += square;
    }
    ofRows[i] = total;
  }
}
