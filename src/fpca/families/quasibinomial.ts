import { binomial, outsideTrials } from './binomial.ts';
import type { Family } from './family.ts';

export const quasibinomial: Family<'quasibinomial'> = {
  ...binomial,
  name: 'quasibinomial',
  label: 'Quasi-binomial',
  fixedDispersion: false,
  whyInvalid: (value, trials) =>
    value < 0 || value > trials ? outsideTrials(value, trials) : undefined,
};
