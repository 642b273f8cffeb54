import type { Family } from './family.ts';
import { identity } from './links.ts';

export const normal: Family<'normal'> = {
  name: 'normal',
  label: 'Normal',
  kernel: 0,
  link: identity,
  fixedDispersion: false,
  whyInvalid: () => undefined,
  variance: () => 1,
  deviance: (y, mean) => (y - mean) ** 2,
  saturatedLoss: (y) => (-y * y) / 2,
};
