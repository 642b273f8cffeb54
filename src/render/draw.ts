import { transfer } from 'comlink';
import { sampleModel } from '../analysis/image/predict-channel.ts';
import { sampleMask, samplingOf } from '../analysis/sampling.ts';
import type { Thumbnail } from '../formats/thumbnail.ts';
import { wholeBox } from '../region/geometry.ts';
import { layOutPanes } from './figure.ts';
import { gridOf, sampleGrid, type GridData } from './grid.ts';
import { bitmapsOf, createMipmap, type Mipmap } from './mipmap.ts';
import {
  paintOriginal,
  paintResult,
  type ColourScale,
  type FittedGrid,
  type ResultLook,
} from './paint.ts';

const THUMBNAIL_PIXELS = 200_000;

/** Draws about this many pixels in place of them all. */
type Budget = { pixels?: number };

type ResultInput = GridData & Omit<FittedGrid, 'grid'> & { look: ResultLook };

export interface DrawnResult {
  reconstruction: Mipmap;
  difference: Mipmap;
  automaticRange: number;
}

export async function drawOriginal(
  input: GridData & Budget & { scale: ColourScale },
): Promise<Mipmap> {
  const grid = gridOf(input);
  const drawn = input.pixels ? sampleGrid(grid, samplingOf(grid, input.pixels)) : grid;
  const mipmap = await createMipmap(paintOriginal(drawn, input.scale), wholeBox(grid));
  return transfer(mipmap, bitmapsOf(mipmap));
}

export function drawThumbnail(input: GridData & { scale: ColourScale }): Thumbnail {
  const grid = gridOf(input);
  const { width, height, data } = paintOriginal(
    sampleGrid(grid, samplingOf(grid, THUMBNAIL_PIXELS)),
    input.scale,
  );
  return { width, height, rgba: data, original: { width: grid.width, height: grid.height } };
}

function reduce({ grid, region, fits }: FittedGrid, pixels: number): FittedGrid {
  const sampling = samplingOf(grid, pixels);
  return {
    grid: sampleGrid(grid, sampling),
    region: region && sampleMask(region, sampling),
    fits: fits.map((fit) => sampleModel(fit, sampling)),
  };
}

export async function drawResult(input: ResultInput & Budget): Promise<DrawnResult> {
  const fitted = { ...input, grid: gridOf(input) };
  const painted = paintResult(input.pixels ? reduce(fitted, input.pixels) : fitted, input.look);
  const reconstruction = await createMipmap(painted.reconstruction, wholeBox(fitted.grid));
  const difference = await createMipmap(painted.difference, wholeBox(fitted.grid));
  const levels = bitmapsOf(reconstruction, difference);
  return transfer({ reconstruction, difference, automaticRange: painted.automaticRange }, levels);
}

function withinBudget(input: ResultInput & Budget): FittedGrid {
  const fitted = { ...input, grid: gridOf(input) };
  return input.pixels ? reduce(fitted, input.pixels) : fitted;
}

export function drawDifferenceFigure(input: ResultInput & Budget): Uint8Array {
  const { difference, automaticRange } = paintResult(withinBudget(input), input.look);
  const range = input.look.differenceRange ?? automaticRange;
  return layOutPanes([['Absolute difference', difference]], range);
}

/** The fit beside ordinary PCA of the region's rectangle, on one colour bar. */
export function drawComparisonFigure(
  input: ResultInput & Budget & { ordinary: FittedGrid['fits'] },
): Uint8Array {
  const flexible = paintResult(withinBudget(input), input.look);
  const differenceRange = input.look.differenceRange ?? flexible.automaticRange;
  const ordinary = paintResult(withinBudget({ ...input, fits: input.ordinary }), {
    ...input.look,
    differenceRange,
  });
  return layOutPanes(
    [
      ['Flexible PCA', flexible.reconstruction],
      ['PCA of the rectangle', ordinary.reconstruction],
      ['Absolute difference of (a)', flexible.difference],
      ['Absolute difference of (b)', ordinary.difference],
    ],
    differenceRange,
    gridOf(input).profile,
  );
}

export function drawFigure(input: ResultInput & Budget): Uint8Array {
  const { look } = input;
  const fitted = withinBudget(input);
  const { grid, region, fits } = fitted;
  const original = paintOriginal(grid, look);
  const inRegion = new ImageData(original.data.slice(), grid.width);
  region?.data.forEach((inside, i) => (inRegion.data[4 * i + 3] *= inside));
  const { reconstruction, difference, automaticRange } = paintResult(fitted, look);
  const ranks = fits.map(({ rank }) => rank);
  const rank = new Set(ranks).size > 1 ? ranks.join(', ') : ranks[0];
  return layOutPanes(
    [
      ['Original', original],
      ['Region', inRegion],
      [`Reconstruction, rank ${rank}`, reconstruction],
      ['Absolute difference', difference],
    ],
    look.differenceRange ?? automaticRange,
    gridOf(input).profile,
  );
}
