import type { Image } from '../../formats/image.ts';
import { CellError, InputError } from '../../fpca/errors.ts';
import { familyByName } from '../../fpca/families/index.ts';
import { fitGrid } from '../../fpca/fit.ts';
import type { Fit, FitOptions, Grid } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import { finiteRange } from '../../region/threshold.ts';
import type { FitContext } from '../fit-context.ts';
import { fittedRegion, isFloat } from './fitted-region.ts';
import type { ChannelFit, ImageProblem } from './types.ts';

export interface ChannelProblem extends ImageProblem {
  /** An index into the image's channels. */
  channel: number;
}

export async function fitChannel(
  problem: ChannelProblem,
  { signal, onProgress, helpers }: FitContext = {},
): Promise<ChannelFit> {
  const { image, settings, channel } = problem;
  const region = fittedRegion(image, problem.region);
  const options: FitOptions = { ...settings, kind: 'image', signal, onProgress };
  try {
    const fit = await fitGrid(channelGrid(problem, region), options, { helpers });
    return describeChannel(image, region, channel, fit);
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    const { name } = image.channels[channel];
    throw new InputError(
      `The ${name} pixel at x ${error.column}, y ${error.row}: ${error.problem}`,
    );
  }
}

export function channelGrid({ image, settings, channel }: ChannelProblem, region: Mask): Grid {
  const { values } = image.channels[channel];
  const grid: Grid = { rows: image.height, columns: image.width, values, region: region.data };
  if (settings.family && familyByName(settings.family).hasTrials) {
    grid.trials = trialsOf(image, region);
  }
  return grid;
}

/** Adds the read-outs that need the image. */
export function describeChannel(image: Image, region: Mask, channel: number, fit: Fit): ChannelFit {
  const [lowest, highest] = holdsFloats(image) ? extremes(image, region) : image.range;
  const psnr = fit.rmse > 0 ? 20 * Math.log10((highest - lowest || 1) / fit.rmse) : Infinity;
  return { name: image.channels[channel].name, fit, psnr, numbersStored: numbersStored(fit) };
}

function numbersStored({ rank, model, rowCells, columnCells }: Fit): number {
  const held = (cells: Uint32Array): number => cells.filter((count) => count > 0).length;
  const perColumn = { simple: 0, covariance: 1, correlation: 2 }[model];
  return rank * held(rowCells) + (rank + perColumn) * held(columnCells);
}

/** A pixel counts successes out of the encoding's highest value, or out of 1 in a 0/1 image. */
function trialsOf(image: Image, region: Mask): number {
  const [, highest] = extremes(image, region);
  if (highest <= 1) return 1;
  return Math.ceil(holdsFloats(image) ? highest : Math.max(highest, image.range[1]));
}

/** The range of such an image comes from all its pixels, and only the region's may count. */
function holdsFloats(image: Image): boolean {
  return isFloat(image.channels[0].values);
}

function extremes({ channels }: Image, region: Mask): [number, number] {
  const ends = channels.flatMap(({ values }) => finiteRange(values, region));
  return [Math.min(...ends), Math.max(...ends)];
}
