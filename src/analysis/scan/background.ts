import { fitGrid } from '../../fpca/fit.ts';
import { predict } from '../../fpca/predict.ts';
import type { CellGrid } from './grid.ts';
import { CELLS_PER_WINDOW } from './layout.ts';

const RANKS = [1, 2, 3, 4, 5, 6, 8];
/** In median errors. For normal noise that is 3.4 standard deviations. */
const OUTLYING = 5;
/** Leaving out more would hide from a new component the cells that it is needed for. */
const SHARE_LEFT_OUT = 0.02;
const OBJECT_CELLS = (CELLS_PER_WINDOW + 1) ** 2;
/** A rank is enough if its median error is within this factor of the least. */
const ENOUGH = 1.4;
/** The usual tether steadies a search, but holds back the prediction of extreme cells. */
const LOOSE_TETHER = 1e-5;

interface Model {
  rank: number;
  predicted: Float64Array;
  medianError: number;
  /** 0 for the cells that it explains worst. */
  explained: Uint8Array;
}

/**
 * Predictions by low-rank models of the whole region; none if no low rank describes it. Each fit
 * leaves out what the one before could not explain. Otherwise a spare component would take in the
 * very object that is sought.
 */
export async function fitBackground(
  { rows, columns, planes, clipped }: CellGrid,
  channel: number,
  signal?: AbortSignal,
): Promise<Float64Array[]> {
  const [observed, sides] = [planes[channel], clipped[channel]];
  const values = observed.map((value, cell) => (sides[cell] ? NaN : value));
  if (values.filter(Number.isFinite).length < 2 * OBJECT_CELLS) return [];

  async function refit(rank: number, before?: Model, tether?: number): Promise<Model> {
    const grid = { rows, columns, values, region: before?.explained };
    const predicted = predict(await fitGrid(grid, { rank, tether, signal }, { quick: !tether }));
    const errors = predicted.map((value, cell) => Math.abs(values[cell] - value));
    return { rank, predicted, ...judge(errors) };
  }

  const models: Model[] = [];
  for (const rank of RANKS) models.push(await refit(rank, await refit(rank, models.at(-1))));
  const least = Math.min(...models.map(({ medianError }) => medianError));
  const enough = models.slice(0, -2).find(({ medianError }) => medianError <= ENOUGH * least);
  if (!enough) return [];
  const loose = await refit(enough.rank, enough, LOOSE_TETHER);
  // A clipped cell stands for its value or anything beyond it.
  const allowForClipping = (value: number, cell: number): number =>
    sides[cell] * (value - observed[cell]) > 0 ? observed[cell] : value;
  return [enough, loose].map(({ predicted }) => predicted.map(allowForClipping));
}

function judge(errors: Float64Array): Pick<Model, 'medianError' | 'explained'> {
  const sorted = errors.filter(Number.isFinite).sort();
  const medianError = sorted[sorted.length >> 1];
  const most = Math.max(OBJECT_CELLS, Math.round(SHARE_LEFT_OUT * sorted.length));
  const limit = Math.max(OUTLYING * medianError, sorted.at(-most - 1) ?? 0);
  const explained = new Uint8Array(errors.length).map((_, cell) => Number(!(errors[cell] > limit)));
  return { medianError, explained };
}
