import type { Family } from './family.ts';
import { log } from './links.ts';

/** Within the range of single precision, in which targets are kept. */
const SMALLEST = 1e-30;

export const gamma: Family<'gamma'> = {
  name: 'gamma',
  label: 'Gamma',
  kernel: 4,
  link: log,
  fixedDispersion: false,
  hasRelativeNoise: true,
  whyInvalid(value) {
    if (value >= SMALLEST) return undefined;
    return value > 0
      ? `${value} is below ${SMALLEST}. Make it missing if it stands for 0, or rescale.`
      : `${value} is not above 0, as the gamma family needs. Make it missing, or use another family.`;
  },
  variance: (mean) => mean * mean,
  stabiliser: log,
  deviance: (y, mean) => 2 * (y / mean - 1 - Math.log(y / mean)),
  saturatedLoss: (y) => 1 + Math.log(y),
};
