export interface Link {
  /** From a mean to the predictor. */
  of: (mean: number) => number;
  inverse: (predictor: number) => number;
  /** The derivative of the mean in the predictor. */
  slope: (mean: number) => number;
}

/**
 * An exponential family with its link. `y` is one observation; with trials, it is the share of
 * successes. Only the negative binomial reads `shape`.
 */
export interface Family<Name extends string = string> {
  name: Name;
  label: string;
  /** Its number in kernels/assembly/families, where the sweeps evaluate its likelihood. */
  kernel: number;
  link: Link;
  /** Whether the mean decides the variance, so that the dispersion is 1. */
  fixedDispersion: boolean;
  hasTrials?: boolean;
  /** Whether the noise of large values grows in proportion to them. */
  hasRelativeNoise?: boolean;
  /** What is wrong with a finite value, with the remedy; undefined if nothing is. */
  whyInvalid: (value: number, trials: number) => string | undefined;
  /** The variance, up to the dispersion. */
  variance: (mean: number) => number;
  /** A scale on which the noise is about equal at every mean. Absent where the data's own serves. */
  stabiliser?: Pick<Link, 'of' | 'inverse'>;
  deviance: (y: number, mean: number, shape: number) => number;
  /** The kernel's loss where the mean equals `y`. */
  saturatedLoss: (y: number, shape: number) => number;
  /** For a family with values, such as 0, that only an infinite predictor fits. */
  edge?: {
    holds: (y: number) => boolean;
    /** Moves the mean of `count` observations half an observation off the edge. */
    avoid: (mean: number, count: number) => number;
    /** The weight, in observations, of the pseudo-observation that keeps predictors finite. */
    prior: number;
  };
  /** For a family with a shape: its estimate, given that a fit has used up `usedShare` of the data. */
  estimateShape?: (sample: FittedSample, usedShare: number) => number;
}

/** Some cells of a fit. The weights average 1. */
export interface FittedSample {
  observed: Float64Array;
  means: Float64Array;
  weights: Float64Array;
}

/** x log(y), taken as 0 at x = 0. */
export function xLogY(x: number, y: number): number {
  return x === 0 ? 0 : x * Math.log(y);
}
