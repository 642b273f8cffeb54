import type { Image } from '../../formats/image.ts';
import { CellError, InputError } from '../../fpca/errors.ts';
import { familyByName } from '../../fpca/families/index.ts';
import { type FitExtras, fitGrid, fitGridRanks, surveyGrid } from '../../fpca/fit.ts';
import type { RankOrder } from '../../fpca/rank/search.ts';
import type { Fit, FitOptions, Grid } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import { finiteRange } from '../../region/threshold.ts';
import type { FitContext } from '../fit-context.ts';
import { fittedRegion, isFloat } from './fitted-region.ts';
import { mixChannels } from './principal-colours.ts';
import type { ImageProblem } from './types.ts';

export interface ChannelProblem extends ImageProblem {
  /** An index into the image's channels or, with `colourAxes`, into those. */
  channel: number;
  colourAxes?: number[][];
}

/** A channel's fit or fits, with what it takes to describe them. */
export interface ChannelOutput<Fits = Fit> {
  name: string;
  /** The span of the image's values, to which a PSNR refers. */
  peak: number;
  fits: Fits;
}

export function fitChannel(problem: ChannelProblem, context?: FitContext): Promise<ChannelOutput> {
  return onChannel(problem, context, fitGrid);
}

export function surveyChannel(
  problem: ChannelProblem,
  context?: FitContext,
): Promise<ChannelOutput> {
  return onChannel(problem, context, surveyGrid);
}

export function fitChannelRanks(
  problem: ChannelProblem & { order: RankOrder },
  context?: FitContext,
): Promise<ChannelOutput<Fit[]>> {
  return onChannel(problem, context, (grid, options, extras) =>
    fitGridRanks(grid, options, problem.order, extras),
  );
}

export async function onChannel<Fits>(
  problem: ChannelProblem,
  { signal, onProgress, helpers }: FitContext = {},
  work: (grid: Grid, options: FitOptions, extras: FitExtras) => Promise<Fits>,
): Promise<ChannelOutput<Fits>> {
  const { image, settings, channel, colourAxes } = problem;
  const region = fittedRegion(image, problem.region);
  const name = colourAxes ? `principal colour ${channel + 1}` : image.channels[channel].name;
  const [lowest, highest] = holdsFloats(image) ? extremes(image, region) : image.range;
  const peak = highest - lowest || 1;
  const values = colourAxes
    ? mixChannels(image, colourAxes[channel])
    : image.channels[channel].values;
  const grid: Grid = { rows: image.height, columns: image.width, values, region: region.data };
  if (settings.family && familyByName(settings.family).hasTrials) {
    grid.trials = trialsOf(image, region);
  }
  try {
    const options: FitOptions = { ...settings, kind: 'image', signal, onProgress };
    return { name, peak, fits: await work(grid, options, { helpers, peak }) };
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    throw new InputError(
      `The ${name} pixel at x ${error.column}, y ${error.row}: ${error.problem}`,
    );
  }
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
