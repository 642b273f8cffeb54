import { type Family, type FittedSample, xLogY } from './family.ts';
import { poisson } from './poisson.ts';

/** At the upper end the family cannot be told from the Poisson. */
const SHAPE_RANGE = [1e-3, 1e6];
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export const negbinomial: Family<'negbinomial'> = {
  ...poisson,
  name: 'negbinomial',
  label: 'Negative binomial',
  kernel: 3,
  hasRelativeNoise: true,
  deviance: (y, mean, shape) =>
    2 * (xLogY(y, y / mean) - (y + shape) * Math.log((y + shape) / (mean + shape))),
  saturatedLoss: (y, shape) => (y + shape) * Math.log1p(y / shape) - xLogY(y, y),
  estimateShape(sample, usedShare) {
    const [low, high] = SHAPE_RANGE.map(Math.log);
    const score = (logShape: number): number =>
      adjustedLikelihood(sample, Math.exp(logShape), usedShare);
    return Math.exp(maximise(score, low, high));
  },
};

/** Fitted means lie too close to the data; Cox and Reid's adjustment takes that bias out. */
function adjustedLikelihood(sample: FittedSample, shape: number, usedShare: number): number {
  const { observed, means, weights } = sample;
  const constant = logGamma(shape);
  let total = 0;
  for (let cell = 0; cell < observed.length; cell++) {
    const y = observed[cell];
    const spread = Math.log1p(means[cell] / shape);
    const arrangements = y === 0 ? 0 : logGamma(y + shape) - constant - y * Math.log(shape);
    total += weights[cell] * (arrangements - (y + shape - usedShare / 2) * spread);
  }
  return total;
}

/** Stirling's series, after shifting the argument to where it is good to 1e-9. */
function logGamma(x: number): number {
  let product = 1;
  for (; x < 8; x++) product *= x;
  const series = (1 / 12 - (1 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(Math.sqrt(2 * Math.PI) / product) + series;
}

/** Golden-section search. */
function maximise(score: (x: number) => number, from: number, to: number): number {
  let best = from + GOLDEN * (to - from);
  let bestScore = score(best);
  while (Math.abs(to - from) > 0.005) {
    const trial = from + GOLDEN * (best - from);
    const trialScore = score(trial);
    if (trialScore > bestScore) [to, best, bestScore] = [best, trial, trialScore];
    else [from, to] = [to, trial];
  }
  return best;
}
