import { isComplete } from '../data/problem.ts';
import type { Objective, Sweep } from './objective.ts';
import type { Pull } from './slab.ts';
import type { State } from './state.ts';

export interface Effort {
  /** The fit has converged when a sweep gains less than this share of the deviance. */
  tolerance: number;
  maxSweeps: number;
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
/** The automatic tether is held fixed once it is within this ratio of its rule. */
const TETHER_SLACK = 1.1;
const ROUNDING = 1e-14;
const MOMENTUM = { first: 0.5, growth: 1.12, setback: 0.6, most: 0.97 };

/**
 * Alternates between rows and columns until the objective settles. Each sweep starts some way along
 * the previous one's direction, and is thrown away if that raised the objective. `deviance` is a
 * guess at the result's.
 */
export async function alternate(
  objective: Objective,
  start: State & { deviance: number },
  rule: { tether: number | 'auto'; prior: number },
  { tolerance, maxSweeps }: Effort,
): Promise<Descent> {
  const tetherAt = (deviance: number): number => {
    if (isComplete(objective.problem)) return 1;
    return rule.tether === 'auto' ? automaticTether(deviance, objective.nullDeviance) : rule.tether;
  };
  let { deviance } = start;
  let pull: Pull = { tether: tetherAt(deviance), prior: rule.prior };
  let current: Sweep = {
    rank: start.rank,
    rows: start.rows,
    columns: start.columns,
    objective: Infinity,
  };
  let previous: State | undefined;
  let momentum = MOMENTUM.first;
  let lastGain = Infinity;
  let resolution = 0;
  let nextReview = 2;

  for (let sweep = 1; ; sweep++) {
    const guess = previous ? extrapolate(previous, current, momentum, objective) : current;
    const next = await objective.sweep(guess, pull);
    const gain = current.objective - next.objective;
    let isSettled = false;
    if (previous && !(gain >= -resolution)) {
      previous = undefined;
      momentum *= MOMENTUM.setback;
    } else {
      resolution = ROUNDING * Math.abs(next.objective);
      isSettled = gain + lastGain <= 2 * (tolerance * deviance + resolution);
      if (previous) momentum = Math.min(MOMENTUM.most, momentum * MOMENTUM.growth);
      // The first sweep rescales the factors, so its step is no direction to follow.
      previous = sweep > 1 ? current : undefined;
      current = next;
      lastGain = gain;
      objective.surroundings.onSweep?.(current, pull);
    }
    const isLast = sweep >= maxSweeps;
    if (!isSettled && !isLast && sweep < nextReview) continue;

    const before = deviance;
    deviance = await objective.deviance(current);
    nextReview = 3 * sweep;
    const tether = tetherAt(deviance);
    const isHeld = tether <= pull.tether * TETHER_SLACK && pull.tether <= tether * TETHER_SLACK;
    const converged = isSettled && isHeld && before <= 2 * deviance + resolution;
    if (converged || isLast) {
      const { rank, rows, columns } = current;
      return { rank, rows, columns, deviance, tether: pull.tether, converged, resolution };
    }
    if (!isHeld) {
      pull = { ...pull, tether };
      current = { ...current, objective: Infinity };
      previous = undefined;
      lastGain = 0;
    }
  }
}

export function automaticTether(deviance: number, nullDeviance: number): number {
  const unexplained = deviance < nullDeviance ? deviance / nullDeviance : 1;
  return Math.max(LEAST_TETHER, TETHER_FACTOR * unexplained);
}

function extrapolate(from: State, to: State, momentum: number, { problem }: Objective): State {
  return {
    rank: to.rank,
    // Least squares finds the rows afresh.
    rows: problem.likelihood ? goOn(from.rows, to.rows, momentum) : to.rows,
    columns: goOn(from.columns, to.columns, momentum),
  };
}

function goOn(from: Float64Array, to: Float64Array, momentum: number): Float64Array {
  const beyond = new Float64Array(to.length);
  for (let at = 0; at < to.length; at++) beyond[at] = to[at] + momentum * (to[at] - from[at]);
  return beyond;
}
