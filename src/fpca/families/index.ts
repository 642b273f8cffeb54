import type { FamilyName } from '../types.ts';
import { binomial } from './binomial.ts';
import type { Family } from './family.ts';
import { gamma } from './gamma.ts';
import { negbinomial } from './negbinomial.ts';
import { normal } from './normal.ts';
import { poisson } from './poisson.ts';
import { quasibinomial } from './quasibinomial.ts';
import { quasipoisson } from './quasipoisson.ts';

const FAMILIES: Record<FamilyName, Family> = {
  normal,
  poisson,
  quasipoisson,
  binomial,
  quasibinomial,
  negbinomial,
  gamma,
};

export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

export function familyByName(name: FamilyName): Family {
  return FAMILIES[name];
}
