import type { Prepared } from './data/prepare.ts';
import { isComplete } from './data/problem.ts';
import { toFactors } from './factors.ts';
import { forEachBand } from './predict.ts';
import type { Outcome } from './rank/choose.ts';
import { degreesOfFreedom, residualFreedom } from './data/freedom.ts';
import { dispersionSourceOf, hasUnitDispersion, type ResolvedSettings } from './settings.ts';
import type { Objective } from './solver/objective.ts';
import type { Factors, Fit } from './types.ts';
import { warningsOf } from './warnings.ts';

/** The factors of an outcome, with its measures. */
export function describe(
  prepared: Prepared,
  { nullDeviance, shape }: Objective,
  outcome: Outcome,
  settings: ResolvedSettings,
): Fit {
  const { problem, crop, standard } = prepared;
  const { solution, criterion, referenceRank, curve } = outcome;
  const { rank, deviance } = solution;
  const factors = toFactors(prepared, solution);
  const isCorrelation = settings.model === 'correlation';
  const ownDispersion = hasUnitDispersion(settings) ? 1 : deviance / residualFreedom(problem, rank);
  const squares = problem.likelihood || isCorrelation ? squaredErrors(prepared, factors) : deviance;
  const columnWeights = new Float64Array(factors.columns).fill(1);
  crop.columns.forEach((column, at) => (columnWeights[column] = standard.weights[at]));
  const fit = {
    ...factors,
    model: settings.model,
    cells: problem.count,
    deviance,
    nullDeviance,
    explained: explainedShare(solution, nullDeviance),
    rmse: Math.sqrt(squares / problem.count),
    dispersion: outcome.dispersion ?? ownDispersion,
    dispersionSource: dispersionSourceOf(settings, referenceRank),
    columnWeights,
    ...(problem.family.estimateShape && { shape }),
    tether: isComplete(problem) ? 0 : solution.tether,
    degreesOfFreedom: degreesOfFreedom(problem, rank),
    converged: solution.converged,
    criterion,
    referenceRank,
    curve,
  };
  return { ...fit, warnings: warningsOf(prepared, outcome, settings, fit) };
}

/** Constant data leaves nothing unexplained. */
export function explainedShare(
  { deviance, resolution }: Outcome['solution'],
  nullDeviance: number,
): number {
  return nullDeviance > resolution ? Math.max(0, 1 - deviance / nullDeviance) : 1;
}

function squaredErrors({ grid, census }: Prepared, factors: Factors): number {
  let squares = 0;
  forEachBand(factors, {}, (means, firstRow) => {
    for (let at = 0, cell = firstRow * grid.columns; at < means.length; at++, cell++) {
      if (census.inside[cell]) squares += (grid.values[cell] - means[at]) ** 2;
    }
  });
  return squares;
}
