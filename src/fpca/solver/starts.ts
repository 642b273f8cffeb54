import { nullIntercepts } from '../data/column-means.ts';
import { isComplete, type Problem } from '../data/problem.ts';
import { normal } from '../families/normal.ts';
import type { Random } from '../random.ts';
import { orthonormalise } from './canonical.ts';
import { Objective } from './objective.ts';
import { resize, type State, zeroState } from './state.ts';

const POWER_STEPS = 2;
/** A missing count's target can be far off on the link's scale, so the start lets go of it. */
const LOOSENING = [0.1, 0.01];
/** How far a value moves towards its target, so that its link is finite. It rises by at most 1. */
const SHRINKAGE = 0.1;

/** The leading subspace of the filled matrix, on the link's scale. `from` may hold a part of it. */
export async function leadingSubspace(
  objective: Objective,
  rank: number,
  random: Random,
  from: State = zeroState(objective.problem, 0),
): Promise<State> {
  const { problem, context } = objective;
  if (problem.likelihood) {
    const linked = onLinkScale(problem, problem.likelihood.targets);
    return Objective.with(linked, { pacer: context.pacer }, async (plain) => {
      let state = await leadingSubspace(plain, rank, random);
      for (const tether of isComplete(problem) ? [] : LOOSENING) {
        state = await plain.halfSweep('rows', state, { tether, prior: 0 });
        state = await plain.halfSweep('columns', state, { tether, prior: 0 });
      }
      return state;
    });
  }
  const filled = { tether: 1, prior: 0 };
  const steps = from.rank < 0.7 * rank ? POWER_STEPS : 1;
  const inBands = Boolean(problem.bands);
  let state = resize(problem, from, rank, random);
  for (let step = 0; step < steps; step++) {
    orthonormalise(state.columns, problem.columns, rank);
    state = await objective.halfSweep('rows', state, filled, inBands);
    orthonormalise(state.rows, problem.rows, rank);
    state = await objective.halfSweep('columns', state, filled, inBands);
  }
  return state;
}

function onLinkScale(problem: Problem, targets: Float32Array): Problem {
  const { rows, columns, count, inside, values, offsets, family, hasIntercept } = problem;
  const shrinkage = family.edge ? SHRINKAGE : 0;
  const linked = new Float64Array(values.length);
  for (let cell = 0; cell < values.length; cell++) {
    const mean = values[cell] + Math.min(shrinkage * (targets[cell] - values[cell]), 1);
    linked[cell] = family.link.of(mean) - (offsets ? offsets[cell] : 0);
  }
  return {
    family: normal,
    rows,
    columns,
    count,
    inside,
    values: linked,
    meanTrials: 1,
    hasIntercept,
  };
}

/** The paper's start: standard normal column factors, to which the rows are fitted first. */
export function randomStart(problem: Problem, rank: number, random: Random): State {
  const state = zeroState(problem, rank);
  for (let at = 0; at < rank * problem.columns; at++) state.columns[at] = random.normal();
  if (problem.hasIntercept)
    state.columns.set(nullIntercepts(problem, false, true), rank * problem.columns);
  return state;
}
