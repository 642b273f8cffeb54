import type { ResolvedSettings } from '../settings.ts';
import { fitWithShape } from '../solver/shape.ts';
import type { Precision, Solution, Solver, Start } from '../solver/solver.ts';
import type { Fit } from '../types.ts';
import { chooseByCriterion } from './by-criterion.ts';
import { crossValidate } from './cross-validate.ts';
import { highestRank } from '../data/freedom.ts';

/** A solution, and how its rank came about. */
export interface Outcome extends Pick<Fit, 'criterion' | 'referenceRank' | 'curve'> {
  solution: Solution;
  /** The criterion's, if it needed one. */
  dispersion?: number;
  isCapped: boolean;
}

export function atFixedRank(solution: Solution): Outcome {
  return { solution, criterion: null, referenceRank: null, curve: [], isCapped: false };
}

/** Which of the penalised criteria the settings ask for. */
export function criterionOf({ rank, penalty }: ResolvedSettings): Fit['criterion'] {
  return penalty !== undefined ? 'penalty' : rank === 'aic' ? 'aic' : 'bic';
}

/** A warm start serves a fixed rank only. */
export async function fitAtChosenRank(
  solver: Solver,
  settings: ResolvedSettings,
  precision: Precision,
  warmStart?: Start,
): Promise<Outcome> {
  const { objective } = solver;
  if (typeof settings.rank === 'number') {
    const rank = Math.min(settings.rank, highestRank(objective.problem));
    return atFixedRank(await fitWithShape(solver, rank, precision, warmStart));
  }
  if (settings.rank !== 'cv') {
    const choice = await chooseByCriterion(solver, settings, precision);
    return { ...choice, criterion: criterionOf(settings) };
  }
  // All splits must be judged under one shape; BIC's fit supplies it.
  if (objective.problem.family.estimateShape) await chooseByCriterion(solver, settings, 'compare');
  const { rank, curve, isCapped } = await objective.whileUnloaded(() =>
    crossValidate(objective, settings),
  );
  const solution = await fitWithShape(solver, rank, precision);
  return { solution, criterion: 'cv', referenceRank: null, curve, isCapped };
}
