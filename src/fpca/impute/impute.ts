import { type Census, takeCensus } from '../data/census.ts';
import { type Data, toGrid } from '../data/grid.ts';
import { findOutliers } from '../diagnose/outliers.ts';
import { InputError } from '../errors.ts';
import { familyByName } from '../families/index.ts';
import { createMeter } from '../progress.ts';
import { resolveSettings } from '../settings.ts';
import { Pacer } from '../solver/pacer.ts';
import type { FitOptions, Grid } from '../types.ts';
import { boundsOf } from './bounds.ts';
import { blend, fitCandidates } from './candidates.ts';
import { foldCount, measureName, validate } from './held-out.ts';
import { intervalOf } from './intervals.ts';
import type { Training } from './likelihood.ts';
import { Measurements } from './measurements.ts';
import { fitVariational, type Surroundings } from './variational-pca.ts';

export type ImputeOptions = Pick<FitOptions, 'family' | 'seed' | 'signal' | 'onProgress'>;

/** A completed table. Every array is row-major, and NaN where the row or the column has no value. */
export interface Imputation {
  /** The values given, and a prediction where a cell is missing or outside the region. */
  filled: Float64Array;
  /** A 90% interval for each prediction. At a value given, both ends are that value. */
  low: Float64Array;
  high: Float64Array;
  /** How many known cells were hidden and predicted, to measure the two errors. */
  heldOutCells: number;
  /** Null if the table is too small to hide a cell. */
  heldOutError: number | null;
  /** The error of the column means, on the same cells. */
  baselineError: number | null;
  /** What the two errors are, in words. */
  measure: string;
}

const SWEEPS_PER_FIT = 30;

/**
 * Predicts a table's missing cells, with an interval for each. It needs no rank and no scaling,
 * and predicts better than `fit`, which describes the cells that are there.
 */
export async function impute(data: Data, options: ImputeOptions = {}): Promise<Imputation> {
  const grid = toGrid(data);
  const { training, census } = trainingOf(grid, options);
  const { family } = training;
  const fits = (foldCount(census.count) + 1) * (family.name === 'normal' ? 1 : 2);
  const { onSweep, finish } = createMeter(options.onProgress, SWEEPS_PER_FIT * fits);
  const surroundings = surroundingsOf(options, onSweep);
  const { alternativeShare, width, onlyFit, ...errors } = await validate(training, surroundings);
  const wantedRows = Uint8Array.from(census.rowCells, (cells) => Number(cells < grid.columns));
  const { rank, direct, alternative } = await (onlyFit?.extendTo(training, wantedRows) ??
    fitCandidates(training, wantedRows, surroundings));

  const bound = boundsOf(training);
  const filled = Float64Array.from(grid.values);
  const [low, high] = [filled.slice(), filled.slice()];
  for (let row = 0, cell = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++, cell++) {
      if (census.inside[cell]) continue;
      filled[cell] = low[cell] = high[cell] = NaN;
      if (!census.rowCells[row] || !census.columnCells[column]) continue;
      const prediction = blend(training, direct(cell), alternative(cell), alternativeShare);
      const [from, to] = intervalOf(family, prediction, width);
      filled[cell] = prediction.mean;
      low[cell] = bound(cell, from);
      high[cell] = bound(cell, to);
    }
    if (row % 64 === 0) await surroundings.pacer.yieldIfDue();
  }
  finish(rank);
  return { filled, low, high, ...errors, measure: measureName(family) };
}

/**
 * The estimator's low-rank prediction of every cell of a table of measurements, known cells too,
 * without intervals or checks. Row-major; NaN where the row or the column has no value.
 */
export async function predictShrunk(
  grid: Grid,
  options: Omit<ImputeOptions, 'family'> = {},
): Promise<Float64Array> {
  const { training, census } = trainingOf(grid, { ...options, family: 'normal' });
  const { onSweep, finish } = createMeter(options.onProgress, SWEEPS_PER_FIT);
  const likelihood = new Measurements(training);
  const { rank, means } = await fitVariational(
    training,
    likelihood,
    surroundingsOf(options, onSweep),
  );
  for (let row = 0, cell = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++, cell++) {
      const isKnown = census.rowCells[row] && census.columnCells[column];
      means[cell] = isKnown ? likelihood.predict(cell, means[cell], 0).mean : NaN;
    }
  }
  finish(rank);
  return means;
}

function trainingOf(grid: Grid, options: ImputeOptions): { training: Training; census: Census } {
  options.signal?.throwIfAborted();
  const family = familyByName(resolveSettings({ family: options.family }).family);
  const census = takeCensus(grid, family);
  if (census.count === 0) {
    throw new InputError('There is no value to fill from. Give a table with some known cells.');
  }
  const used = census.inside.slice();
  for (const cell of findOutliers(grid, census.inside, family)) used[cell] = 0;
  let weights = 0;
  for (let cell = 0; cell < used.length; cell++) {
    if (census.inside[cell]) weights += grid.weights?.[cell] ?? 1;
  }
  return { training: { grid, family, used, meanWeight: weights / census.count }, census };
}

function surroundingsOf(options: ImputeOptions, onSweep: Surroundings['onSweep']): Surroundings {
  const { seed } = resolveSettings({ seed: options.seed });
  return { seed, pacer: new Pacer(options.signal), onSweep };
}
