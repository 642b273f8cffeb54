import type { FittedSample } from '../families/family.ts';
import type { Problem } from '../data/problem.ts';
import { degreesOfFreedom } from '../data/freedom.ts';
import type { Precision, Solution, Solver, Start } from './solver.ts';
import { meanAt, type State } from './state.ts';

/** Enough cells to know the shape to a few percent. */
const SAMPLE_CELLS = 20_000;
const MOST_ROUNDS = 6;

/** Like `solver.fit`, but for a family with a shape it estimates that and the factors in turn. */
export async function fitWithShape(
  solver: Solver,
  rank: number,
  precision: Precision,
  near?: Start,
): Promise<Solution> {
  const { objective } = solver;
  const { problem } = objective;
  const { estimateShape } = problem.family;
  if (!estimateShape) return solver.fit(rank, precision, near);

  const usedShare = Math.min(1, degreesOfFreedom(problem, rank) / problem.count);
  for (let round = 0; round < (precision === 'preview' ? 1 : MOST_ROUNDS); round++) {
    near = await solver.fit(rank, precision === 'preview' ? precision : 'compare', near);
    const before = objective.shape;
    await objective.setShape(estimateShape(sampleOf(problem, near), usedShare));
    near = { ...near, deviance: undefined };
    if (isSameShape(before, objective.shape)) break;
  }
  return solver.fit(rank, precision, near);
}

export function isSameShape(a: number, b: number): boolean {
  return Math.abs(Math.log(a / b)) < 0.05;
}

function sampleOf(problem: Problem, state: State): FittedSample {
  const { inside, values, weights, count } = problem;
  const share = Math.min(1, SAMPLE_CELLS / count);
  const cells: number[] = [];
  // Multiples of the golden ratio spread evenly, and fall in step with no row or column.
  for (let cell = 0; cell < inside.length; cell++) {
    if (inside[cell] && (cell * 0.6180339887498949) % 1 < share) cells.push(cell);
  }
  const sampled = Float64Array.from(cells, (cell) => (weights ? weights[cell] : 1));
  const meanWeight = sampled.reduce((sum, weight) => sum + weight, 0) / cells.length;
  return {
    observed: Float64Array.from(cells, (cell) => values[cell]),
    means: Float64Array.from(cells, (cell) => meanAt(problem, state, cell)),
    weights: sampled.map((weight) => weight / meanWeight),
  };
}
