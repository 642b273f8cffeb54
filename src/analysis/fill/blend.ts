import { sum } from '../../fpca/vectors.ts';
import { clamp } from '../../region/geometry.ts';

/**
 * How the candidates did on one hidden block, as mean products of two kinds of difference from
 * harmonic inpainting: each candidate's change to it, and the change that would have been right.
 */
export interface Trial {
  /** Between each pair of the candidates' changes. */
  gram: number[][];
  /** Between each candidate's change and the right one. */
  agreement: number[];
  /** Of the right change with itself: the mean squared error of harmonic inpainting. */
  harmonicError: number;
  /** How much the trial counts. */
  importance: number;
}

const RIDGE = 0.02;
const CAUTION = 0.3;
const SWEEPS = 200;

export function createTrial(
  truth: Float64Array,
  harmonic: Float64Array,
  predictions: Float64Array[],
  importance: number,
): Trial {
  const meanProduct = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += (a[i] - harmonic[i]) * (b[i] - harmonic[i]);
    return sum / a.length;
  };
  return {
    gram: predictions.map((a) => predictions.map((b) => meanProduct(a, b))),
    agreement: predictions.map((a) => meanProduct(a, truth)),
    harmonicError: meanProduct(truth, truth),
    importance,
  };
}

/** The mean squared error of a blend. What its weights lack of 1 goes to harmonic inpainting. */
export function blendError({ gram, agreement, harmonicError }: Trial, weights: number[]): number {
  const change = weights.map((weight, i) => weight * (dot(gram[i], weights) - 2 * agreement[i]));
  return Math.max(0, harmonicError + sum(change));
}

/**
 * One weight per candidate, non-negative and at most 1 in all. The less the best blend gains over
 * harmonic inpainting, the likelier its gain is luck, and the further it is drawn back.
 */
export function chooseWeights(trials: Trial[], candidates: number): number[] {
  const telling = trials.filter((trial) => trial.harmonicError > 0);
  if (telling.length === 0) return new Array<number>(candidates).fill(0);
  const pooled = pool(telling);
  const weights = minimise(pooled);
  const trust = 1 - CAUTION * blendError(pooled, weights);
  return weights.map((weight) => weight * trust);
}

/** Averages errors relative to harmonic inpainting's, so that a busy block cannot outvote the rest. */
function pool(trials: Trial[]): Trial {
  const importance = sum(trials.map((trial) => trial.importance));
  const shares = trials.map((trial) => trial.importance / importance / trial.harmonicError);
  const mean = (pick: (trial: Trial) => number): number => dot(trials.map(pick), shares);
  return {
    gram: trials[0].gram.map((row, i) => row.map((_, j) => mean(({ gram }) => gram[i][j]))),
    agreement: trials[0].agreement.map((_, i) => mean(({ agreement }) => agreement[i])),
    harmonicError: 1,
    importance,
  };
}

/** Least squares on the simplex, by moving weight between two of its corners at a time. */
function minimise(trial: Trial): number[] {
  // The last corner is harmonic inpainting, which changes nothing.
  const agreement = [...trial.agreement, 0];
  const gram = agreement.map((_, i) =>
    agreement.map((_, j) => (trial.gram[i]?.[j] ?? 0) * (i === j ? 1 + RIDGE : 1)),
  );
  const weights = [...trial.agreement.map(() => 0), 1];
  const slope = (i: number): number => dot(gram[i], weights) - agreement[i];
  for (let sweep = 0, moved = 1; sweep < SWEEPS && moved > 1e-7; sweep++) {
    moved = 0;
    for (let i = 0; i < weights.length; i++) {
      for (let j = 0; j < i; j++) {
        const curvature = gram[i][i] + gram[j][j] - 2 * gram[i][j];
        if (curvature < 1e-12) continue;
        const step = clamp((slope(j) - slope(i)) / curvature, -weights[i], weights[j]);
        weights[i] += step;
        weights[j] -= step;
        moved += Math.abs(step);
      }
    }
  }
  return weights.slice(0, -1);
}

function dot(a: number[], b: number[]): number {
  return a.reduce((total, value, i) => total + value * b[i], 0);
}
