import { type Problem, toProblem } from '../data/problem.ts';
import { createRandom } from '../random.ts';
import type { ResolvedSettings } from '../settings.ts';
import { Objective } from '../solver/objective.ts';
import { type Solution, Solver } from '../solver/solver.ts';
import { meanAt } from '../solver/state.ts';
import type { CurvePoint } from '../types.ts';
import { rankCap } from '../data/freedom.ts';

const SPLITS = 10;
const HELD_OUT_SHARE = 0.2;
const FIRST_RANKS = 6;
/** The search ends when this many ranks above the best have all done worse. */
const PATIENCE = 2;
/** Of two ranks that both predict exactly, rounding must not favour the higher. */
const LEAST_GAIN = 1e-8;

export interface CrossValidation {
  rank: number;
  curve: CurvePoint[];
  /** Whether the best rank is the highest that could be tried. */
  isCapped: boolean;
}

/** The paper's repeated training and testing. Each split's fits start from its own higher ranks. */
export async function crossValidate(
  { problem, context, shape, nullDeviance }: Objective,
  settings: ResolvedSettings,
): Promise<CrossValidation> {
  const heldCount = Math.floor(HELD_OUT_SHARE * problem.count);
  if (heldCount === 0) return { rank: 1, curve: [], isCapped: true };
  const cap = rankCap({ ...problem, count: problem.count - heldCount }, settings.maxRank);
  const fitsBySplit = Array.from({ length: SPLITS }, (): Solution[] => []);
  const curve: CurvePoint[] = [];
  let best = 1;

  for (let ranks; (ranks = nextRanks(curve, best, cap)).length > 0;) {
    const points = ranks.map((rank) => ({ rank, value: 0 })).reverse();
    for (const [split, fits] of fitsBySplit.entries()) {
      const held = drawHeldOut(problem, heldCount, settings.seed * SPLITS + split);
      const training = without(problem, held, settings);
      await Objective.with(training, context, async (objective) => {
        await objective.setShape(shape);
        const solver = new Solver(objective, settings);
        for (const point of points) {
          const above = fits.filter(({ rank }) => rank > point.rank).sort(byRank)[0];
          const fit = await solver.fit(
            point.rank,
            'compare',
            above && { ...above, deviance: undefined },
          );
          fits.push(fit);
          point.value += heldOutDeviance(problem, fit, held, shape) / (SPLITS * heldCount);
        }
      });
    }
    curve.push(...points);
    curve.sort(byRank);
    const lowest = Math.min(...curve.map(({ value }) => value));
    const isBest = ({ value }: CurvePoint): boolean =>
      value <= lowest + (LEAST_GAIN * nullDeviance) / problem.count;
    best = curve.find(isBest)?.rank ?? 1;
  }
  return { rank: best, curve, isCapped: best === cap };
}

function byRank(a: { rank: number }, b: { rank: number }): number {
  return a.rank - b.rank;
}

/** Climbs in steps that widen with the rank, and then halves the gaps beside the best. */
function nextRanks(curve: CurvePoint[], best: number, cap: number): number[] {
  const tried = curve.map(({ rank }) => rank);
  const wanted =
    tried.length === 0 ? FIRST_RANKS : PATIENCE - tried.filter((rank) => rank > best).length;
  const higher: number[] = [];
  for (let top = tried.at(-1) ?? 0; higher.length < wanted && top < cap; higher.push(top)) {
    top = Math.min(cap, top + Math.max(1, Math.floor(top / 4)));
  }
  if (higher.length > 0) return higher;
  const place = tried.indexOf(best);
  return [tried[place - 1], tried[place + 1]]
    .filter((rank) => Math.abs(rank - best) > Math.max(1, best / 12))
    .map((rank) => Math.round((rank + best) / 2));
}

/** Draws exactly `count` of the cells inside, in one pass. */
function drawHeldOut(problem: Problem, count: number, seed: number): Int32Array {
  const random = createRandom(seed);
  const held = new Int32Array(count);
  for (let cell = 0, drawn = 0, left = problem.count; drawn < count; cell++) {
    if (problem.inside[cell] && random.uniform() * left-- < count - drawn) held[drawn++] = cell;
  }
  return held;
}

/** Targets are worked out afresh, so the held-out values have no say in them. */
function without(problem: Problem, held: Int32Array, settings: ResolvedSettings): Problem {
  const inside = problem.inside.slice();
  for (const cell of held) inside[cell] = 0;
  const values = problem.values.slice();
  return toProblem({ ...problem, inside, values, count: problem.count - held.length }, settings);
}

function heldOutDeviance(problem: Problem, fit: Solution, held: Int32Array, shape: number): number {
  const { values, weights, family } = problem;
  let deviance = 0;
  for (const cell of held) {
    const mean = meanAt(problem, fit, cell);
    deviance += (weights ? weights[cell] : 1) * family.deviance(values[cell], mean, shape);
  }
  return deviance;
}
