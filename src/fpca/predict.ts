import { trialsAt } from './data/grid.ts';
import { InputError } from './errors.ts';
import { familyByName } from './families/index.ts';
import { Machine } from './kernels/machine.ts';
import type { Factors } from './types.ts';

export interface PredictOptions {
  /** Use only this many of the leading components. Default: all. */
  rank?: number;
}

/** Rows are predicted in bands of about this many cells, which stay in the cache. */
const BAND_CELLS = 32_768;

/**
 * The fitted mean of every cell, missing ones too: row-major, on the data's scale, unclipped. It is
 * NaN where the row or the column held no fitted cell.
 */
export function predict(factors: Factors, options: PredictOptions = {}): Float64Array {
  return predictInto(new Float64Array(factors.rows * factors.columns), factors, options);
}

export function predictInto<Out extends Float32Array | Float64Array>(
  out: Out,
  factors: Factors,
  options: PredictOptions = {},
): Out {
  forEachBand(factors, options, (means, firstRow) => out.set(means, firstRow * factors.columns));
  return out;
}

/** Predicts a few rows at a time. `means` is valid during the visit only. */
export function forEachBand(
  factors: Factors,
  { rank = factors.rank }: PredictOptions,
  visit: (means: Float64Array, firstRow: number) => void,
): void {
  if (!Number.isInteger(rank) || rank < 0 || rank > factors.rank) {
    throw new InputError(`The rank must be a whole number from 0 to ${factors.rank}, not ${rank}.`);
  }
  const { rows, columns } = factors;
  const bandRows = Math.min(rows, 4 * Math.ceil(BAND_CELLS / columns / 4));
  Machine.with((machine) => {
    const scores = machine.write(rowTerms(factors, rank));
    const band = machine.reserve(8 * bandRows * columns);
    machine.kernels.setDesign(machine.write(columnTerms(factors, rank)), columns, rank + 1);
    for (let first = 0; first < rows; first += bandRows) {
      const count = Math.min(bandRows, rows - first);
      machine.kernels.crossProduct(scores, rows, first, count, band);
      const means = machine.view(Float64Array, band, count * columns);
      toMeans(factors, means, first * columns);
      visit(means, first);
    }
  });
}

/** [component][row], then the intercept's 1; NaN there spreads over a row without cells. */
function rowTerms({ rows, rank: stride, u, d, rowCells }: Factors, rank: number): Float64Array {
  const terms = new Float64Array((rank + 1) * rows);
  for (let row = 0; row < rows; row++) {
    for (let r = 0; r < rank; r++) terms[r * rows + row] = u[row * stride + r] * d[r];
    terms[rank * rows + row] = rowCells[row] ? 1 : NaN;
  }
  return terms;
}

function columnTerms(factors: Factors, rank: number): Float64Array {
  const { columns, rank: stride, v, scale, intercept, columnCells } = factors;
  const terms = new Float64Array((rank + 1) * columns);
  for (let column = 0; column < columns; column++) {
    for (let r = 0; r < rank; r++)
      terms[r * columns + column] = v[column * stride + r] * scale[column];
    terms[rank * columns + column] = columnCells[column] ? intercept[column] : NaN;
  }
  return terms;
}

function toMeans(
  { family, offsets, trials }: Factors,
  predictors: Float64Array,
  firstCell: number,
): void {
  if (family === 'normal' && !offsets) return;
  const { inverse } = familyByName(family).link;
  for (let at = 0, cell = firstCell; at < predictors.length; at++, cell++) {
    const offset = offsets && Number.isFinite(offsets[cell]) ? offsets[cell] : 0;
    predictors[at] = trialsAt(trials, cell) * inverse(predictors[at] + offset);
  }
}
