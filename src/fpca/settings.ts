import { InputError } from './errors.ts';
import { FAMILY_NAMES, familyByName } from './families/index.ts';
import type { Criterion, ModelName, Settings } from './types.ts';

export const MODEL_NAMES: readonly ModelName[] = ['simple', 'covariance', 'correlation'];
const CRITERIA: readonly Criterion[] = ['bic', 'aic', 'cv'];

type Optional = 'penalty' | 'referenceRank' | 'dispersion';
export type ResolvedSettings = Required<Omit<Settings, Optional>> & Pick<Settings, Optional>;

/** Fills in the defaults, drops what is no setting, and refuses a value that cannot be meant. */
export function resolveSettings(settings: Settings): ResolvedSettings {
  const { family = 'normal', model = 'simple', rank = 'bic', maxRank = 128 } = settings;
  const { tether = 'auto', starts = 0, seed = 1, kind = 'table' } = settings;
  const { penalty, referenceRank, dispersion } = settings;

  demand(FAMILY_NAMES.includes(family), 'family', family, oneOf(FAMILY_NAMES));
  demand(MODEL_NAMES.includes(model), 'model', model, oneOf(MODEL_NAMES));
  demand(kind === 'table' || kind === 'image', 'kind', kind, 'table or image');
  const isRank = typeof rank === 'number' ? isWhole(rank, 1) : CRITERIA.includes(rank);
  demand(isRank, 'rank', rank, `a whole number from 1, or ${oneOf(CRITERIA)}`);
  demand(isWhole(maxRank, 1), 'highest rank', maxRank, 'a whole number from 1');
  demand(isWhole(starts, 0), 'number of starts', starts, 'a whole number from 0');
  demand(Number.isSafeInteger(seed), 'seed', seed, 'a whole number');
  const isTether = tether === 'auto' || (Number.isFinite(tether) && tether >= 0 && tether <= 1);
  demand(isTether, 'tether', tether, 'auto, or a number from 0 to 1');

  const resolved: ResolvedSettings = { family, model, rank, maxRank, tether, starts, seed, kind };
  if (penalty !== undefined) {
    demand(Number.isFinite(penalty) && penalty >= 0, 'penalty', penalty, 'a number from 0');
    resolved.penalty = penalty;
  }
  if (referenceRank !== undefined) {
    demand(isWhole(referenceRank, 1), 'reference rank', referenceRank, 'a whole number from 1');
    resolved.referenceRank = referenceRank;
  }
  if (dispersion !== undefined) {
    demand(Number.isFinite(dispersion) && dispersion > 0, 'dispersion', dispersion, 'above 0');
    resolved.dispersion = dispersion;
  }
  return resolved;
}

/** The correlation model's column weights change the scale, so there it is always estimated. */
export function hasUnitDispersion({ family, model }: ResolvedSettings): boolean {
  return familyByName(family).fixedDispersion && model !== 'correlation';
}

function demand(holds: boolean, name: string, value: unknown, expected: string): void {
  if (!holds) throw new InputError(`The ${name} must be ${expected}, not ${String(value)}.`);
}

function isWhole(value: number, least: number): boolean {
  return Number.isSafeInteger(value) && value >= least;
}

function oneOf(names: readonly string[]): string {
  return `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
}
