import { hasUnitDispersion, type ResolvedSettings } from '../settings.ts';
import { fitWithShape, isSameShape } from '../solver/shape.ts';
import type { Precision, Solution, Solver } from '../solver/solver.ts';
import type { CurvePoint } from '../types.ts';
import { degreesOfFreedom, rankCap, residualFreedom } from '../data/freedom.ts';
import { LEAST_UNEXPLAINED } from './goal.ts';
import { RankPath } from './rank-path.ts';
import { type Evidence, plan, type Rule, type Step, type Verdict } from './plan.ts';

export interface Choice extends Verdict {
  solution: Solution;
  curve: CurvePoint[];
}

/** With more cells than this, a fit for comparison would be as close as the final one. */
const HUGE = 1_000_000;
/** A small problem is fitted at every rank, for as long as the search stays this low. */
const EVERY_RANK_UP_TO = 24;
/** For the families that take Newton steps, whose high ranks are slow and depend on their start. */
const FADING_STOP = 24;
const MOST_SHAPE_ROUNDS = 3;

/** Chooses the rank by BIC, AIC or the user's penalty. */
export async function chooseByCriterion(
  solver: Solver,
  settings: ResolvedSettings,
  precision: Precision,
): Promise<Choice> {
  const { objective } = solver;
  if (!objective.problem.family.estimateShape) return search(solver, settings, precision);

  // The shape plays the dispersion's part, so it too comes from the reference rank.
  const firstRank = rankCap(
    objective.problem,
    givenReference(settings) ?? Math.min(6, settings.maxRank),
  );
  await fitWithShape(solver, firstRank, 'compare');
  let choice = await search(solver, settings, 'compare');
  for (let round = 1; round < MOST_SHAPE_ROUNDS && choice.referenceRank !== firstRank; round++) {
    const before = objective.shape;
    await fitWithShape(solver, choice.referenceRank, 'compare', choice.solution);
    if (isSameShape(before, objective.shape)) break;
    choice = await search(solver, settings, 'compare');
  }
  return {
    ...choice,
    solution: await fitWithShape(solver, choice.rank, precision, choice.solution),
  };
}

async function search(
  solver: Solver,
  settings: ResolvedSettings,
  precision: Precision,
): Promise<Choice> {
  const path = new RankPath(solver);
  const rule = ruleFor(solver, settings, path);
  const finished = new Map<number, Solution>();
  const atMost = (wanted: Precision): Precision => (precision === 'preview' ? precision : wanted);
  const isHuge = solver.objective.problem.count > HUGE;
  const finish = async (rank: number): Promise<void> => {
    finished.set(rank, await path.fit(rank, precision));
  };

  async function take({ fit: rank, role }: Step, { ranks }: Evidence): Promise<unknown> {
    if (solver.isSmall && Math.max(rank, ...ranks) <= EVERY_RANK_UP_TO) {
      return path.fitAllUpTo(rank, atMost('compare'));
    }
    if (isHuge && role === 'choice') return finish(rank);
    return path.fit(rank, atMost(role === 'rough' && !solver.isSmall ? 'rough' : 'compare'));
  }

  for (;;) {
    const { evidence } = path;
    const next = plan(evidence, rule);
    if ('fit' in next) {
      await take(next, evidence);
      continue;
    }
    const solution = finished.get(next.rank);
    if (solution) return { ...next, solution, curve: curveOf(evidence, rule, next) };
    await finish(next.rank);
  }
}

function givenReference({ referenceRank }: ResolvedSettings): number | undefined {
  return typeof referenceRank === 'number' ? referenceRank : undefined;
}

function ruleFor({ objective }: Solver, settings: ResolvedSettings, path: RankPath): Rule {
  const { problem } = objective;
  const bicPenalty = Math.log(problem.count);
  const given = givenReference(settings);
  const isEstimated = settings.dispersion === undefined && !hasUnitDispersion(settings);
  return {
    cap: rankCap(problem, settings.maxRank),
    referenceRank: given && rankCap(problem, given),
    fadingStop: problem.likelihood && isEstimated ? FADING_STOP : undefined,
    freedom: (rank) => degreesOfFreedom(problem, rank),
    dispersion(rank, deviance) {
      if (settings.dispersion !== undefined) return settings.dispersion;
      if (hasUnitDispersion(settings)) return 1;
      const rounding = 100 * (path.at(1)?.resolution ?? 0);
      const least = Math.max(LEAST_UNEXPLAINED * objective.nullDeviance, rounding, 1e-200);
      return Math.max(deviance, least) / residualFreedom(problem, rank);
    },
    bicPenalty,
    penalty: settings.penalty ?? (settings.rank === 'aic' ? 2 : bicPenalty),
  };
}

function curveOf({ ranks, deviances }: Evidence, rule: Rule, verdict: Verdict): CurvePoint[] {
  return ranks
    .filter((rank) => rank <= Math.min(verdict.referenceRank, rule.cap))
    .map((rank) => {
      const deviance = deviances[rank];
      const value = deviance / verdict.dispersion + rule.penalty * rule.freedom(rank);
      return { rank, value, deviance };
    });
}
