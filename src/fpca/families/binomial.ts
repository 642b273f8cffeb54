import { type Family, xLogY } from './family.ts';
import { logit } from './links.ts';

export const binomial: Family<'binomial'> = {
  name: 'binomial',
  label: 'Binomial',
  kernel: 2,
  link: logit,
  fixedDispersion: true,
  hasTrials: true,
  whyInvalid(value, trials) {
    if (value < 0 || value > trials) return outsideTrials(value, trials);
    if (Number.isInteger(value)) return undefined;
    return `${value} is not a whole number of successes. For shares, use the quasi-binomial family.`;
  },
  variance: (mean) => mean * (1 - mean),
  deviance: (y, mean) => 2 * (xLogY(y, y / mean) + xLogY(1 - y, (1 - y) / (1 - mean))),
  saturatedLoss: (y) => -xLogY(y, y) - xLogY(1 - y, 1 - y),
  edge: {
    holds: (y) => y === 0 || y === 1,
    avoid(mean, count) {
      const margin = 0.5 / (count + 1);
      return mean <= 0 ? margin : mean >= 1 ? 1 - margin : mean;
    },
    prior: 0.05,
  },
};

export function outsideTrials(value: number, trials: number): string {
  return trials === 1
    ? `${value} lies outside 0 to 1. Correct it, give the number of trials, or use another family.`
    : `${value} lies outside 0 to ${trials}, its number of trials. Correct either, or use another family.`;
}
