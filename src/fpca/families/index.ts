import { binomial } from './binomial.ts';
import type { Family } from './family.ts';
import { gamma } from './gamma.ts';
import { negbinomial } from './negbinomial.ts';
import { normal } from './normal.ts';
import { poisson } from './poisson.ts';
import { quasibinomial } from './quasibinomial.ts';
import { quasipoisson } from './quasipoisson.ts';

const FAMILIES = [normal, poisson, quasipoisson, binomial, quasibinomial, negbinomial, gamma];

export type FamilyName = (typeof FAMILIES)[number]['name'];

export const FAMILY_NAMES = FAMILIES.map(({ name }) => name);

export const FAMILY_LABELS = Object.fromEntries(
  FAMILIES.map(({ name, label }) => [name, label]),
) as Record<FamilyName, string>;

export function familyByName(name: FamilyName): Family {
  return FAMILIES[FAMILY_NAMES.indexOf(name)];
}
