import type { Prepared } from './data/prepare.ts';
import { describe } from './describe.ts';
import { toState } from './factors.ts';
import { type Canonical, canonicalise } from './solver/canonical.ts';
import { fitWithShape } from './solver/shape.ts';
import type { Solution, Solver, Start } from './solver/solver.ts';
import type { Factors, Fit } from './types.ts';
import { bestRank } from './rank/bracket.ts';
import { atFixedRank, criterionOf } from './rank/choose.ts';
import { rankCap } from './data/freedom.ts';
import {
  type Aim,
  goalOf,
  insideShare,
  isNearlyExact,
  isSpectrum,
  LEAST_UNEXPLAINED,
  surveyedLosses,
} from './rank/goal.ts';
import { hasTarget } from './settings.ts';
import type { RankOrder } from './rank/search.ts';
import { tileDispersion } from './rank/tile-dispersion.ts';

/** A problem that is loaded, with all that it takes to describe its fits. */
export interface Fitting {
  prepared: Prepared;
  solver: Solver;
  aim: Aim;
}

const FIRST_RANK = { spectrum: 32, fit: 8 };
/** The spectrum goes this far past the likely choice, so that it can start every fit around that. */
const REACH = 1.25;

/**
 * A cheap first look, from which `searchRank` starts: the dispersion of an image's tiles, and the
 * filled matrix's leading components. Undefined where the goal is not known beforehand.
 */
export async function survey(fitting: Fitting): Promise<Fit | undefined> {
  const { prepared, solver, aim } = fitting;
  const { problem } = prepared;
  if (hasTarget(aim) && problem.likelihood) {
    const rank = rankCap(problem, Math.min(aim.maxRank, FIRST_RANK.fit));
    return describeFixed(fitting, await fitWithShape(solver, rank, 'rough'));
  }
  if (hasTarget(aim)) return surveySpectrum(fitting, {});
  const tiles = usesTiles(fitting) ? tileDispersion(prepared) : undefined;
  // Tiles that are fitted exactly tell nothing about the noise.
  const rounding = (LEAST_UNEXPLAINED * solver.objective.nullDeviance) / problem.count;
  if (!tiles || tiles.dispersion <= rounding) return undefined;
  return surveySpectrum(fitting, {
    criterion: criterionOf(aim),
    dispersion: tiles.dispersion,
    dispersionSource: 'tiles',
    referenceRank: tiles.rank,
  });
}

function usesTiles({ prepared: { grid, problem }, aim }: Fitting): boolean {
  const isOverruled = (aim.referenceRank ?? aim.dispersion) !== undefined;
  const isPenalised = aim.rank === 'bic' || aim.rank === 'aic';
  return (
    aim.kind === 'image' && isPenalised && !isOverruled && !problem.likelihood && !grid.offsets
  );
}

async function surveySpectrum(fitting: Fitting, known: Partial<Fit>): Promise<Fit> {
  const { prepared, solver, aim } = fitting;
  const { problem } = prepared;
  const cap = rankCap(problem, aim.maxRank);
  const describeAt = (state: Canonical, deviance: number): Fit => {
    const solution = { ...state, deviance, tether: 1, converged: true, resolution: 0 };
    const filled = { ...describeFixed(fitting, solution), ...known };
    // A fit to the region alone spends nothing on the cells outside, and does that much better.
    const share = insideShare(filled) ** 2;
    return {
      ...filled,
      tether: 1,
      deviance: share * deviance,
      rmse: Math.sqrt(share) * filled.rmse,
    };
  };
  let state: Canonical | undefined;
  for (let rank = Math.min(cap, FIRST_RANK.spectrum); ;) {
    state = canonicalise(problem, await solver.leadingSubspace(rank, state));
    const fit = describeAt(state, await solver.objective.deviance(state));
    const likely = bestRank(surveyedLosses(fit, aim, cap), goalOf([fit], aim));
    if (likely < rank || rank === cap || isNearlyExact(fit)) return fit;
    rank = Math.min(cap, Math.ceil(REACH * likely));
  }
}

/** The fits that a search has asked for. Each starts from the one before. */
export async function fitOrder(fitting: Fitting, order: RankOrder): Promise<Fit[]> {
  const { solver, aim } = fitting;
  const precision = order.isFinal ? 'final' : solver.isSmall ? 'compare' : 'rough';
  let start = await firstStart(fitting, order);
  const fits: Fit[] = [];
  for (const rank of order.ranks) {
    // A criterion compares deviances, which only one shape makes comparable.
    const solution = await (hasTarget(aim)
      ? fitWithShape(solver, rank, precision, start)
      : solver.fit(rank, precision, start));
    fits.push(describeFixed(fitting, solution));
    start = solution;
  }
  return fits;
}

/**
 * Dropping components finds better optima than adding them, so a new top starts from the filled
 * matrix's. A small problem's own start is more thorough than that, and so is another family's.
 */
async function firstStart(fitting: Fitting, order: RankOrder): Promise<Start | undefined> {
  const { solver, prepared } = fitting;
  const [rank] = order.ranks;
  const start = startFrom(fitting, order.start);
  if (start.rank >= rank && !(isSpectrum(order.start) && solver.isSmall)) return start;
  if (solver.isSmall || prepared.problem.likelihood) return undefined;
  return { ...(await solver.leadingSubspace(rank, start)), deviance: start.deviance };
}

export function startFrom(
  { prepared, solver }: Fitting,
  fit: Factors & Partial<Pick<Fit, 'explained'>>,
): Start {
  const deviance = (1 - (fit.explained ?? 0.9)) * solver.objective.nullDeviance;
  return { ...toState(prepared, fit), deviance };
}

function describeFixed({ prepared, solver, aim }: Fitting, solution: Solution): Fit {
  return describe(prepared, solver.objective, atFixedRank(solution), aim);
}
