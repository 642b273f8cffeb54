import { type Data, toGrid } from './data/grid.ts';
import { prepare, type Prepared } from './data/prepare.ts';
import { describe } from './describe.ts';
import { ignoredOptions } from './ignored-options.ts';
import { createMeter } from './progress.ts';
import { fitAtChosenRank } from './rank/choose.ts';
import { type RankOrder, searchRank } from './rank/search.ts';
import { type ResolvedSettings, resolveSettings } from './settings.ts';
import type { ShardHost } from './shard-host.ts';
import { Objective } from './solver/objective.ts';
import { Pacer } from './solver/pacer.ts';
import { Solver } from './solver/solver.ts';
import { fitOrder, type Fitting, startFrom, survey } from './survey.ts';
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
  /** The signal's peak that a target PSNR refers to. Default: 255 for bytes, else the span of the cells. */
  peak?: number;
}

export function fitGrid(grid: Grid, options: FitOptions, extras: FitExtras = {}): Promise<Fit> {
  return withFitting(grid, options, extras, expectedSweeps, async (fitting) => {
    const first = await survey(fitting);
    if (!first) return fitDirectly(fitting, extras);
    const search = searchRank([first], fitting.aim);
    let step = search.next();
    while (!step.done) step = search.next([await fitOrder(fitting, step.value[0])]);
    return step.value[0];
  });
}

/** What a search over several channels starts from: a survey or, where there is none, the whole fit. */
export function surveyGrid(grid: Grid, options: FitOptions, extras: FitExtras): Promise<Fit> {
  return withFitting(
    grid,
    options,
    extras,
    expectedSweeps,
    async (fitting) => (await survey(fitting)) ?? fitDirectly(fitting, extras),
  );
}

/** One channel's part in a step of that search. */
export function fitGridRanks(
  grid: Grid,
  options: FitOptions,
  order: RankOrder,
  extras: FitExtras,
): Promise<Fit[]> {
  const sweeps = (): number => 6 * order.ranks.length;
  return withFitting(grid, options, { ...extras, warmStart: order.start }, sweeps, (fitting) =>
    fitOrder(fitting, order),
  );
}

async function fitDirectly(fitting: Fitting, { warmStart, quick }: FitExtras): Promise<Fit> {
  const { prepared, solver, aim } = fitting;
  const start = warmStart && startFrom(fitting, warmStart);
  const outcome = await fitAtChosenRank(solver, aim, quick ? 'preview' : 'final', start);
  return describe(prepared, solver.objective, outcome, aim);
}

async function withFitting<Result extends Fit | Fit[]>(
  grid: Grid,
  options: FitOptions,
  { helpers, warmStart, peak }: FitExtras,
  sweepsFor: (settings: ResolvedSettings) => number,
  work: (fitting: Fitting) => Promise<Result>,
): Promise<Result> {
  options.signal?.throwIfAborted();
  const settings = resolveSettings(options);
  const pacer = new Pacer(options.signal);
  const prepared = prepare(grid, settings);
  const { onSweep, finish } = createMeter(options.onProgress, sweepsFor(settings));
  const aim = { ...settings, peak: settings.targetPsnr ? (peak ?? peakOf(prepared)) : 0 };

  const context = { pacer, helpers, onSweep };
  const result = await Objective.with(prepared.problem, context, async (objective) => {
    await objective.setShape(warmStart?.shape ?? 1);
    return work({ prepared, solver: new Solver(objective, settings), aim });
  });
  options.signal?.throwIfAborted();
  finish([result].flat()[0].rank);
  return result;
}

function peakOf({ grid: { values }, census: { inside } }: Prepared): number {
  if (values instanceof Uint8Array || values instanceof Uint8ClampedArray) return 255;
  let [lowest, highest] = [Infinity, -Infinity];
  for (let cell = 0; cell < inside.length; cell++) {
    if (!inside[cell]) continue;
    lowest = Math.min(lowest, values[cell]);
    highest = Math.max(highest, values[cell]);
  }
  return highest - lowest || 1;
}

function expectedSweeps({ rank, starts, kind }: ResolvedSettings): number {
  const search = typeof rank === 'number' ? 0 : rank === 'cv' ? 1000 : kind === 'image' ? 5 : 50;
  return search + 20 * (1 + starts);
}
