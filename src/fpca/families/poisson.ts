import { type Family, xLogY } from './family.ts';
import { log } from './links.ts';

export const poisson: Family<'poisson'> = {
  name: 'poisson',
  label: 'Poisson',
  kernel: 1,
  link: log,
  fixedDispersion: true,
  whyInvalid(value) {
    if (value < 0) return negativeCount(value);
    if (Number.isInteger(value)) return undefined;
    return `${value} is not a whole count. Round the values, or use the quasi-Poisson family.`;
  },
  variance: (mean) => mean,
  stabiliser: { of: Math.sqrt, inverse: (root) => root * root },
  deviance: (y, mean) => 2 * (xLogY(y, y / mean) - y + mean),
  saturatedLoss: (y) => y - xLogY(y, y),
  edge: {
    holds: (y) => y === 0,
    avoid: (mean, count) => mean || 0.5 / count,
    prior: 0.001,
  },
};

export function negativeCount(value: number): string {
  return `${value} is a negative count. Make it missing or zero, or use the normal family.`;
}
