// A row's coefficients are its scores and then 1; a column's, its loadings and then its intercept.
// Learning the covariance of both is the same as whitening the scores, decorrelating the loadings
// and giving each component a variance of its own, but turns no line's posterior.
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { pack } from './symmetric.ts';

/** A normal distribution, in the form that is added to a line's normal equations. */
export interface Prior {
  /** Packed. */
  precision: Float64Array;
  /** The precision times the mean. */
  sum: Float64Array;
}

/** Averages over one side's lines, under their posteriors. */
export interface Averages {
  mean: number[];
  moments: Matrix;
}

/** A variance that holds a coefficient at its mean. */
const PINNED = 1e-30;
const LEAST_VARIANCE = 1e-12;
/** A component whose loadings are this little above their uncertainty predicts nothing. */
const LEAST_SIGNAL_SHARE = 0.03;
const STRONG_SIGNAL_SHARE = 0.85;
/** A few columns say little about all: the first guesses count as this many more. */
const PRIOR_COLUMNS = 4;

export function standardAverages(rank: number): Averages {
  return { mean: new Array<number>(rank + 1).fill(0), moments: Matrix.eye(rank + 1) };
}

/** Under it the components together have a variance of 1, as a standardised column has. */
export function standardPrior(rank: number): Prior {
  return {
    precision: pack(
      Matrix.eye(rank + 1)
        .mul(rank)
        .set(rank, rank, 1),
    ),
    sum: new Float64Array(rank + 1),
  };
}

export function rowPrior(scores: Averages): Prior {
  const rank = scores.mean.length - 1;
  return priorOf(covarianceOf(scores), PINNED, scores.mean.with(rank, 1));
}

/** The loadings may have a mean in common, which gives each row an effect on all its cells. */
export function columnPrior(loadings: Averages, lines: number): Prior {
  const rank = loadings.mean.length - 1;
  const share = Math.sqrt(lines / (lines + PRIOR_COLUMNS));
  const mean = loadings.mean.map((value, r) => (r === rank ? value : share * value));
  const spread = loadings.moments.get(rank, rank) - mean[rank] ** 2;
  const interceptVariance = (lines * spread + PRIOR_COLUMNS) / (lines + PRIOR_COLUMNS);
  return priorOf(covarianceOf({ ...loadings, mean }), interceptVariance, mean);
}

/** Of all coefficients but the last. */
function covarianceOf({ mean, moments }: Averages): Matrix {
  const rank = mean.length - 1;
  const covariance = new Matrix(rank, rank);
  for (let r = 0; r < rank; r++) {
    for (let c = 0; c < rank; c++) covariance.set(r, c, moments.get(r, c) - mean[r] * mean[c]);
    covariance.set(r, r, covariance.get(r, r) + LEAST_VARIANCE * (1 + moments.get(r, r)));
  }
  return covariance;
}

function priorOf(covariance: Matrix, lastVariance: number, mean: number[]): Prior {
  const rank = covariance.rows;
  const precision = new Matrix(rank + 1, rank + 1)
    .setSubMatrix(new CholeskyDecomposition(covariance).solve(Matrix.eye(rank)), 0, 0)
    .set(rank, rank, 1 / lastVariance);
  const sum = Float64Array.from(precision.mmul(Matrix.columnVector(mean)).to1DArray());
  return { precision: pack(precision), sum };
}

export interface Components {
  /** From a column's coefficients to those of the components worth keeping, for standard scores. */
  map: Matrix;
  /** Whether even the weakest is well determined, so that the data may hold more. */
  areAllStrong: boolean;
}

/** `signal` is the average outer product of the columns' posterior means. */
export function usefulComponents(scores: Averages, loadings: Averages, signal: Matrix): Components {
  const rank = scores.mean.length - 1;
  const root = new CholeskyDecomposition(covarianceOf(scores)).lowerTriangularMatrix;
  const along = (axes: Matrix, matrix: Matrix): Matrix =>
    axes
      .transpose()
      .mmul(matrix.subMatrix(0, rank - 1, 0, rank - 1))
      .mmul(axes);
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(
    along(root, loadings.moments),
    { assumeSymmetric: true },
  );
  const axes = root.mmul(eigenvectorMatrix);
  const shares = along(axes, signal)
    .diag()
    .map((squares, r) => squares / Math.max(realEigenvalues[r], 100 * LEAST_VARIANCE));
  const kept = [...shares.keys()].filter((r) => r === rank - 1 || shares[r] > LEAST_SIGNAL_SHARE);
  return {
    map: new Matrix([...kept.map((r) => [...axes.getColumn(r), 0]), scores.mean.with(rank, 1)]),
    areAllStrong: shares.every((share) => share > STRONG_SIGNAL_SHARE),
  };
}
