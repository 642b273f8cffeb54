import { inverse, Matrix, solve } from 'ml-matrix';
import type { Cells } from './data/cells.ts';
import type { Fit } from './types.ts';

const MOST_STEPS = 50;
/** In any cell's predictor. */
const LONGEST_STEP = 1;
const TOLERANCE = 1e-4;
const LEAST_VARIANCE = 1e-10;

/**
 * The likeliest scores of new rows that are drawn as the fitted rows were, laid out
 * [component][row]. A row's own cells can leave a direction almost free, which the log link, for
 * which this is written, turns into a huge prediction. Rows without a missing cell are skipped.
 */
export function shrunkScores(fit: Fit, cells: Cells, fittedColumns: Int32Array): Float64Array {
  const { rank } = fit;
  const { family, rows, columns, values, inside, weights, offsets } = cells;
  const design = new Matrix(
    Array.from(fittedColumns, (column) => fit.v.subarray(column * rank, (column + 1) * rank)),
  );
  const prior = distributionOfScores(fit);
  const measured = fit.deviance / Math.max(1, fit.cells - fit.degreesOfFreedom);
  const dispersion = Math.max(measured, fit.dispersion, LEAST_VARIANCE);

  function newtonStep(row: number, scores: Matrix): Matrix {
    const gram = prior.precision.to2DArray();
    const gradient = prior.precision.mmul(Matrix.sub(prior.mean, scores)).to1DArray();
    const products = design.mmul(scores);
    fittedColumns.forEach((column, at) => {
      const cell = row * columns + at;
      if (!inside[cell]) return;
      const predictor = fit.intercept[column] + products.get(at, 0) + (offsets?.[cell] ?? 0);
      const mean = family.link.inverse(predictor);
      const variance = dispersion * (family.variance(mean) + mean ** 2 / (fit.shape ?? Infinity));
      const weight = ((weights?.[cell] ?? 1) * fit.columnWeights[column] * mean) / variance;
      // Fisher scoring overshoots where a value lies far above its mean.
      const curvature = weight * Math.max(mean, (values[cell] + mean) / 2);
      const loadings = design.getRow(at);
      for (let r = 0; r < rank; r++) {
        gradient[r] += weight * (values[cell] - mean) * loadings[r];
        for (let c = 0; c < rank; c++) gram[r][c] += curvature * loadings[r] * loadings[c];
      }
    });
    return solve(gram, Matrix.columnVector(gradient));
  }

  const result = new Float64Array(rank * rows);
  for (let row = 0; row < rows; row++) {
    if (!inside.subarray(row * columns, (row + 1) * columns).includes(0)) continue;
    const scores = prior.mean.clone();
    for (let steps = 0, change = Infinity; steps < MOST_STEPS && change > TOLERANCE; steps++) {
      const step = newtonStep(row, scores);
      change = design.mmul(step).abs().max();
      scores.add(step.mul(Math.min(1, LONGEST_STEP / change)));
    }
    for (let r = 0; r < rank; r++) result[r * rows + row] = scores.get(r, 0);
  }
  return result;
}

function distributionOfScores({ rank, u, d, rowCells }: Fit): Record<'mean' | 'precision', Matrix> {
  const scores = new Matrix(
    [...rowCells.keys()]
      .filter((row) => rowCells[row] > 0)
      .map((row) => d.map((size, r) => size * u[row * rank + r])),
  );
  const mean = Matrix.columnVector(scores.mean('column'));
  const covariance = scores.center('column').transpose().mmul(scores).div(scores.rows);
  return { mean, precision: inverse(covariance.add(Matrix.eye(rank).mul(LEAST_VARIANCE))) };
}
