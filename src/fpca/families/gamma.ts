import type { Family } from './family.ts';
import { log } from './links.ts';

export const gamma: Family = {
  name: 'gamma',
  label: 'Gamma',
  kernel: 4,
  link: log,
  fixedDispersion: false,
  hasRelativeNoise: true,
  objection: (value) =>
    value > 0
      ? undefined
      : `${value} is not above 0, as the gamma family needs. Make it missing, or use another family.`,
  variance: (mean) => mean * mean,
  deviance: (y, mean) => 2 * (y / mean - 1 - Math.log(y / mean)),
  saturatedLoss: (y) => 1 + Math.log(y),
};
