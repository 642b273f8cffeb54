import { type Data, toGrid } from './data/grid.ts';
import { prepare } from './data/prepare.ts';
import { isPlainPca } from './data/problem.ts';
import { explainedShare } from './describe.ts';
import { InputError } from './errors.ts';
import { createMeter } from './progress.ts';
import { resolveSettings } from './settings.ts';
import { Objective } from './solver/objective.ts';
import { Pacer } from './solver/pacer.ts';
import { type Solution, Solver } from './solver/solver.ts';
import type { Fit, FitOptions } from './types.ts';

/**
 * The share of the null deviance that each further component explains; they add up to
 * `fit.explained`. Outside plain PCA the best fits are not nested, so each lower rank is fitted
 * anew. `data` and `options` are those of the fit.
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
        return refittedTotals(new Solver(objective, settings), fit);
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

async function refittedTotals(solver: Solver, fit: Fit): Promise<number[]> {
  const totals: number[] = [];
  let solution: Solution | undefined;
  for (let rank = 1; rank < fit.rank; rank++) {
    solution = await solver.fit(rank, 'final', solution);
    const total = explainedShare(solution, fit.nullDeviance);
    totals.push(Math.min(fit.explained, Math.max(total, totals.at(-1) ?? 0)));
  }
  return [...totals, fit.explained];
}
