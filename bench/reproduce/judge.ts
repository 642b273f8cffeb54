import type { Published } from './published.ts';
import type { Measured } from './simulate.ts';

/** Where the measured figures fall short of the published ones. */
export function shortfalls(
  published: Published,
  measured: Measured,
  replications: number,
): string[] {
  // Three standard errors of a difference of two shares; the paper's come from 1,000 runs.
  const share = (1000 * published.cv + replications * measured.cv) / (100 * (1000 + replications));
  const samplingError = 300 * Math.sqrt(share * (1 - share) * (1 / 1000 + 1 / replications));
  return [
    measured.bic < 99 && `BIC found the rank in only ${measured.bic}% of runs`,
    measured.cv < published.cv - samplingError &&
      `cross-validation found the rank in only ${measured.cv}% of runs`,
    measured.bicError > 1.05 * published.referenceError &&
      `the prediction error is ${measured.bicError.toFixed(3)}`,
  ].filter((shortfall) => shortfall !== false);
}
