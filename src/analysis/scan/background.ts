import { fitGrid } from '../../fpca/fit.ts';
import { predict } from '../../fpca/predict.ts';
import { median } from '../median.ts';
import type { CellGrid } from './grid.ts';
import { CELLS_PER_WINDOW } from './geometry.ts';

const RANKS = [1, 2, 3, 4, 5, 6, 8];
/** In median errors. For normal noise that is 3.4 standard deviations. */
const OUTLYING = 5;
/** Leaving out more would hide from a new component the cells that it is needed for. */
const SHARE_LEFT_OUT = 0.015;
const OBJECT_CELLS = (CELLS_PER_WINDOW + 1) ** 2;
/** A rank is fitted again for as long as that brings its error down to this share. */
const PROGRESS = 0.9;
/** An error within this factor of another counts as no worse. */
const ALIKE = 1.4;
/** The usual tether steadies a search, but holds back the prediction of extreme cells. */
const LOOSE_TETHER = 1e-5;

interface Model {
  rank: number;
  predicted: Float64Array;
  residuals: Float64Array;
  medianError: number;
  /** 0 for the cells that it explains worst. */
  explained: Uint8Array;
}

/**
 * Predictions by low-rank models of the whole region; none if no low rank leaves only noise. Each
 * fit leaves out what the one before could not explain. Otherwise a spare component would take in
 * the very object that is sought.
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
    const fit = await fitGrid(grid, { rank, tether, signal }, { quick: !tether });
    const predicted = predict(fit);
    const residuals = values.map((value, cell) => value - predicted[cell]);
    return { rank, predicted, residuals, ...judge(residuals, fit.degreesOfFreedom / fit.cells) };
  }

  async function settle(rank: number, before?: Model): Promise<Model> {
    const model = await refit(rank, before);
    const settled = before?.rank === rank && !(model.medianError < PROGRESS * before.medianError);
    return settled ? model : settle(rank, model);
  }

  const models: Model[] = [];
  for (const rank of RANKS) models.push(await settle(rank, models.at(-1)));
  const least = Math.min(...models.map(({ medianError }) => medianError));
  const isEnough = ({ medianError }: Model): boolean => medianError <= ALIKE * least;
  const first = models.slice(0, -2).findIndex(isEnough);
  if (first < 0 || !isNoise(models[first].residuals, columns)) return [];

  // The search is hasty, so the rank below may have been enough too.
  const polish = async (model: Model): Promise<Model> =>
    refit(model.rank, await refit(model.rank, model, LOOSE_TETHER), LOOSE_TETHER);
  const below = first > 0 && (await polish(models[first - 1]));
  const chosen = below && isEnough(below) ? [below] : [models[first], await polish(models[first])];
  // A clipped cell stands for its value or anything beyond it.
  const allowForClipping = (value: number, cell: number): number =>
    sides[cell] * (value - observed[cell]) > 0 ? observed[cell] : value;
  return chosen.map(({ predicted }) => predicted.map(allowForClipping));
}

/** `freeShare` is the model's free numbers per cell. Each takes a little off the errors. */
function judge(
  residuals: Float64Array,
  freeShare: number,
): Pick<Model, 'medianError' | 'explained'> {
  const sorted = sizesOf(residuals).sort();
  const medianError = sorted[sorted.length >> 1] / Math.sqrt(Math.max(1 - freeShare, 0.1));
  const most = OBJECT_CELLS + Math.round(SHARE_LEFT_OUT * sorted.length);
  const limit = Math.max(OUTLYING * medianError, sorted.at(-most - 1) ?? 0);
  const explained = new Uint8Array(residuals.length).map((_, cell) =>
    Number(!(Math.abs(residuals[cell]) > limit)),
  );
  return { medianError, explained };
}

/** Whether neighbouring residuals differ as much as unrelated ones would. */
function isNoise(residuals: Float64Array, columns: number): boolean {
  const unrelated = Math.SQRT2 * median(sizesOf(residuals));
  return [1, columns].every((step) => {
    const changes = residuals.map((residual, cell) => residual - residuals[cell + step]);
    return unrelated <= ALIKE * median(sizesOf(changes));
  });
}

function sizesOf(values: Float64Array): Float64Array {
  return values.filter(Number.isFinite).map(Math.abs);
}
