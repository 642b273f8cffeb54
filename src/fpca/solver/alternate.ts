import { isComplete } from '../data/problem.ts';
import type { Objective, Sweep } from './objective.ts';
import type { Regularisation } from './line-solver.ts';
import type { State } from './state.ts';

export interface Effort {
  /** The fit has converged when a sweep gains less than this share of the deviance. */
  tolerance: number;
  maxSweeps: number;
  /** Rules out bands and single precision. */
  isExact?: boolean;
}

export interface RegularisationRule {
  tether: number | 'auto';
  prior: number;
}

export interface Descent extends State {
  deviance: number;
  tether: number;
  converged: boolean;
  /** A difference in deviance that is lost in rounding. */
  resolution: number;
}

const TETHER_FACTOR = 0.1;
const LEAST_TETHER = 1e-10;
const ROUNDING = 1e-14;
/** Values whose squares are this many times their spread's leave too few digits to the objective. */
const LARGE_LEVEL = 1e7;
/** A deviance that is measured from such values is rounded by this share of their squares. */
const MEASURED_ROUNDING = 1e-27;
/** Rounding in single precision looks like a gain of under this share of the values' squares, over the tether. */
const SINGLE_NOISE = 3e-12;
const STRIDE = { first: 1.4, most: 1.95 };

/**
 * Alternates between rows and columns until the objective settles. Each half-sweep goes beyond its
 * own optimum (over-relaxation), and a sweep that raised the objective is thrown away.
 * `start.deviance` is a guess at the result's.
 */
export async function alternate(
  objective: Objective,
  start: State & { deviance: number },
  rule: RegularisationRule,
  effort: Effort,
): Promise<Descent> {
  const { problem, nullDeviance } = objective;
  const { tolerance, maxSweeps, isExact } = effort;
  const tetherAt = (deviance: number): number => {
    if (isComplete(problem)) return 1;
    if (rule.tether !== 'auto') return rule.tether;
    return automaticTether(deviance, nullDeviance);
  };
  // The automatic tether is held within this ratio of its rule. A rough fit would not show the gap.
  const slack = 1 + Math.max(0.1, 60 * tolerance);
  let { deviance } = start;
  let regularisation: Regularisation = { tether: tetherAt(deviance), prior: rule.prior };
  let best: Sweep = { ...start, objective: Infinity };
  let ahead: State = best;
  const beyond = new Float64Array(start.columns.length);
  let stride = STRIDE.first;
  let lastGain = Infinity;
  let resolution = 0;
  const suitsBands = (tether: number): boolean =>
    tether * tolerance * deviance > SINGLE_NOISE * (problem.bands?.aboutZero ?? Infinity);
  let inBands = !isExact && suitsBands(regularisation.tether);
  // In bands, measuring the deviance costs nearly half a sweep.
  let nextReview = inBands ? 4 : 2;

  for (let sweep = 1; ; sweep++) {
    // Without an objective to compare with, only least squares is sure to gain from a long stride.
    const isPlain =
      stride === 1 || (best.objective === Infinity && (sweep === 1 || problem.likelihood));
    const halfway = await objective.halfSweep('rows', ahead, regularisation, inBands);
    if (!isPlain) overshoot(ahead.rows, halfway.rows, stride, halfway.rows);
    const next = await objective.halfSweep('columns', halfway, regularisation, inBands);
    const squares = Math.abs(next.objective);
    const isMeasured = !inBands && !problem.likelihood && squares > LARGE_LEVEL * nullDeviance;
    if (isMeasured) next.objective = await objective.deviance(next);
    const rounding = isMeasured
      ? ROUNDING * nullDeviance + MEASURED_ROUNDING * squares
      : ROUNDING * squares;
    // On a quadratic, a stride beyond the optimum keeps this much of the gain.
    const kept = isPlain ? 1 : stride * (2 - stride);
    const gain = inBands
      ? -kept * (halfway.objective + next.objective)
      : best.objective - next.objective;
    // No true gain is that large: the factors are too near to dependent for single precision.
    if (inBands && sweep > 2 && !(gain < nullDeviance)) {
      return alternate(objective, start, rule, { ...effort, isExact: true });
    }
    let isSettled = false;
    if (!isPlain && !(gain >= -resolution)) {
      ahead = best;
      stride = 1;
      lastGain = Infinity;
    } else {
      resolution = inBands ? 0 : rounding;
      isSettled = gain + Math.min(lastGain, 4 * gain) <= 2 * (tolerance * deviance + resolution);
      if (gain > 0 && gain < Infinity && lastGain < Infinity)
        stride = adapt(stride, gain / lastGain);
      if (!isPlain) overshoot(ahead.columns, next.columns, stride, beyond);
      ahead = isPlain ? next : { ...next, columns: beyond };
      best = next;
      lastGain = gain;
      objective.context.onSweep?.(best, regularisation);
    }
    const isLast = sweep >= maxSweeps;
    if (!isSettled && !isLast && sweep < nextReview) continue;

    const before = deviance;
    deviance = await objective.deviance(best);
    nextReview = 3 * sweep;
    const tether = tetherAt(deviance);
    const isHeld =
      tether <= regularisation.tether * slack &&
      regularisation.tether <= tether * slack &&
      (!inBands || suitsBands(tether));
    const converged = isSettled && isHeld && before <= 2 * deviance + resolution;
    if (converged || isLast) {
      const { rank, rows, columns } = best;
      return {
        rank,
        rows,
        columns,
        deviance,
        tether: regularisation.tether,
        converged,
        resolution,
      };
    }
    if (!isHeld) {
      regularisation = { ...regularisation, tether };
      inBands &&= suitsBands(tether);
      best = { ...best, objective: Infinity };
      if (problem.likelihood) ahead = best;
    }
  }
}

export function automaticTether(deviance: number, nullDeviance: number): number {
  const unexplained = deviance < nullDeviance ? deviance / nullDeviance : 1;
  return Math.max(LEAST_TETHER, TETHER_FACTOR * unexplained);
}

/**
 * Young's best stride, worked out from how fast the gains shrink. They cannot shrink faster than
 * `(stride - 1)^2`, so a rate near that means that the stride is already too long.
 */
function adapt(stride: number, gainRatio: number): number {
  const rate = Math.sqrt(Math.min(gainRatio, 0.99));
  if (rate < (stride - 1) ** 0.9) return 1 + 0.8 * (stride - 1);
  const plainRate = (rate + stride - 1) ** 2 / (stride * stride * rate);
  return Math.min(STRIDE.most, stride + 0.15, 2 / (1 + Math.sqrt(Math.max(0, 1 - plainRate))));
}

function overshoot(from: Float64Array, to: Float64Array, stride: number, out: Float64Array): void {
  for (let at = 0; at < to.length; at++) out[at] = from[at] + stride * (to[at] - from[at]);
}
