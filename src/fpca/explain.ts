import { type Data, toGrid } from './data/grid.ts';
import { prepare } from './data/prepare.ts';
import { isPlainPca } from './data/problem.ts';
import { explainedShare } from './describe.ts';
import { InputError } from './errors.ts';
import { toState } from './factors.ts';
import { createMeter } from './progress.ts';
import { createRandom } from './random.ts';
import { resolveSettings } from './settings.ts';
import { Objective } from './solver/objective.ts';
import { Pacer } from './solver/pacer.ts';
import { type Solution, Solver, type Start } from './solver/solver.ts';
import { resize, type State } from './solver/state.ts';
import type { Fit, FitOptions } from './types.ts';

/** A sweep costs each cell about the square of the rank, plus this. */
const CELL_WORK = 150;
const SMALL_CELLS = 100_000;
/** In one sweep at each rank: some seconds in all. */
const SMALL_WORK = 5e8;

/**
 * The share of the null deviance that each further component explains; they add up to
 * `fit.explained`. Outside plain PCA the best fits are not nested, so the lower ranks are fitted
 * anew, in a large table briefly and only the first few. `data` and `options` are those of the fit.
 */
export async function explainedByComponent(
  fit: Fit,
  data: Data,
  options: FitOptions = {},
): Promise<number[]> {
  const grid = toGrid(data);
  const settings = resolveSettings({ ...options, family: fit.family, model: fit.model, starts: 0 });
  const prepared = prepare(grid, settings);
  const { problem } = prepared;
  if (grid.rows !== fit.rows || grid.columns !== fit.columns || problem.count !== fit.cells) {
    throw new InputError('This is not the data that was fitted. Give the same data and region.');
  }
  const { onSweep, finish } = createMeter(options.onProgress, 20 * fit.rank);
  const context = { pacer: new Pacer(options.signal), onSweep };
  const totals = isPlainPca(problem)
    ? nestedTotals(fit)
    : await Objective.with(problem, context, async (objective) => {
        await objective.setShape(fit.shape ?? 1);
        return refittedTotals(new Solver(objective, settings), fit, toState(prepared, fit));
      });
  finish(fit.rank);
  return totals.map((total, component) => total - (totals[component - 1] ?? 0));
}

function nestedTotals({ d, deviance, nullDeviance, explained }: Fit): number[] {
  return Array.from(d, (_, component) => {
    const left = d.subarray(component + 1).reduce((sum, size) => sum + size * size, deviance);
    return explained === 1 && left <= 1e-20 * d[0] ** 2 ? 1 : Math.max(0, 1 - left / nullDeviance);
  });
}

async function refittedTotals(solver: Solver, fit: Fit, whole: State): Promise<number[]> {
  const { problem } = solver.objective;
  const workAt = (rank: number): number => problem.rows * problem.columns * (rank ** 2 + CELL_WORK);
  const totals: number[] = [];
  const isSmall = problem.rows * problem.columns <= SMALL_CELLS;
  let budget = isSmall ? SMALL_WORK : workAt(fit.rank);
  let solution: Solution | undefined;
  for (let rank = 1; rank < fit.rank && (budget -= workAt(rank)) > 0; rank++) {
    solution = isSmall
      ? await solver.fit(rank, 'final', solution)
      : await solver.fit(rank, 'preview', await betterStart(solver, rank, whole, solution));
    const total = explainedShare(solution, fit.nullDeviance);
    totals.push(Math.min(fit.explained, Math.max(total, totals.at(-1) ?? 0)));
  }
  return [...totals, ...sharedBySize(fit, totals.length, totals.at(-1) ?? 0)];
}

/** The fit's own first components, unless they do worse alone than the rank below, as counts' can. */
async function betterStart(
  { objective }: Solver,
  rank: number,
  whole: State,
  below?: Solution,
): Promise<Start | undefined> {
  if (!below && objective.problem.likelihood) return undefined;
  const first = resize(objective.problem, whole, rank, createRandom(0));
  const deviance = await objective.deviance(first);
  return below && !(deviance < below.deviance) ? below : { ...first, deviance };
}

/** The totals after the components from `first` on, which share what is left as their squares do. */
function sharedBySize({ d, explained }: Fit, first: number, reached: number): number[] {
  const squares = d.subarray(first).map((size) => size * size);
  const sumFrom = (start: number): number => squares.subarray(start).reduce((a, b) => a + b, 0);
  return Array.from(
    squares,
    (_, at) => explained - (((explained - reached) * sumFrom(at + 1)) / sumFrom(0) || 0),
  );
}
