import { type Data, toGrid } from './data/grid.ts';
import { prepare } from './data/prepare.ts';
import { describe } from './describe.ts';
import { toState } from './factors.ts';
import { ignoredOptions } from './ignored-options.ts';
import { createMeter } from './progress.ts';
import { fitAtChosenRank } from './rank/choose.ts';
import { type ResolvedSettings, resolveSettings } from './settings.ts';
import type { ShardHost } from './shard-host.ts';
import { Objective } from './solver/objective.ts';
import { Pacer } from './solver/pacer.ts';
import { Solver } from './solver/solver.ts';
import type { Factors, Fit, FitOptions, Grid } from './types.ts';

/**
 * Fits `link(mean[i,j]) = intercept[j] + sum over r of u[i,r] d[r] v[j,r]` to the cells of `data`
 * that are present and in its region (Zhang, Yang, Song and Su, "Flexible Principal Component
 * Analysis for Exponential Family Distributions"). The same data and options give the same result.
 */
export async function fit(data: Data, options: FitOptions = {}): Promise<Fit> {
  const model = await fitGrid(toGrid(data), options);
  return { ...model, warnings: [...ignoredOptions(data, options), ...model.warnings] };
}

/** What the app and the command add to the library's options. */
export interface FitExtras {
  /** Other threads to share the sweeps with. They change no result. */
  helpers?: ShardHost[];
  /** A fit of the same grid, at any rank and under any region, for a fixed rank to start from. */
  warmStart?: Factors & Partial<Pick<Fit, 'explained' | 'shape'>>;
  /** Stop after a few sweeps: for previews. */
  quick?: boolean;
}

export async function fitGrid(
  grid: Grid,
  options: FitOptions,
  { helpers, warmStart, quick }: FitExtras = {},
): Promise<Fit> {
  options.signal?.throwIfAborted();
  const settings = resolveSettings(options);
  const pacer = new Pacer(options.signal);
  const prepared = prepare(grid, settings);
  const { onSweep, finish } = createMeter(options.onProgress, expectedSweeps(settings));

  const result = await Objective.with(
    prepared.problem,
    { pacer, helpers, onSweep },
    async (objective) => {
      await objective.setShape(warmStart?.shape ?? 1);
      const start = warmStart && {
        ...toState(prepared, warmStart),
        deviance: (1 - (warmStart.explained ?? 0.9)) * objective.nullDeviance,
      };
      const solver = new Solver(objective, settings);
      const outcome = await fitAtChosenRank(solver, settings, quick ? 'preview' : 'final', start);
      return describe(prepared, objective, outcome, settings);
    },
  );
  options.signal?.throwIfAborted();
  finish(result.rank);
  return result;
}

function expectedSweeps({ rank, starts }: ResolvedSettings): number {
  const search = typeof rank === 'number' ? 0 : rank === 'cv' ? 1000 : 50;
  return search + 20 * (1 + starts);
}
