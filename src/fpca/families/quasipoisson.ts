import type { Family } from './family.ts';
import { negativeCount, poisson } from './poisson.ts';

export const quasipoisson: Family<'quasipoisson'> = {
  ...poisson,
  name: 'quasipoisson',
  label: 'Quasi-Poisson',
  fixedDispersion: false,
  whyInvalid: (value) => (value < 0 ? negativeCount(value) : undefined),
};
