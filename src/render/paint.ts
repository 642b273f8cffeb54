import { automaticDifferenceRange } from '../analysis/image/layers.ts';
import { predictChannel, type ChannelModel } from '../analysis/image/predict-channel.ts';
import { shownLevels } from '../formats/display.ts';
import type { NumericArray } from '../fpca/types.ts';
import { fullMask, type Mask } from '../region/mask.ts';
import type { ChannelGrid } from './grid.ts';
import { colourOf, DIFFERENCE_PALETTE, pixelWords, TABLE_PALETTE } from './palettes.ts';

/** How values become colours. */
export interface ColourScale {
  window: [number, number];
  /** Set for a table, which is drawn as a heat map. */
  heat?: 'linear' | 'log';
}

/** A model, and what it is to be seen against. */
export interface FittedGrid {
  grid: ChannelGrid;
  region: Mask | null;
  /** One for each channel. */
  fits: ChannelModel[];
}

export interface ResultLook extends ColourScale {
  extent: 'region' | 'rectangle';
  /** Null for the automatic range. */
  differenceRange: number | null;
}

interface PaintedResult {
  reconstruction: ImageData;
  difference: ImageData;
  /** The difference that nearly all of the region stays under. */
  automaticRange: number;
}

// Each painter fills the zeroed words of an `ImageData`, at the pixels that are `shown` (by default
// all) and have a value. They run between a stroke and its preview, so their loops stay plain.

function paintHeat(
  words: Uint32Array,
  values: NumericArray,
  scale: ColourScale,
  shown?: Uint8Array,
): void {
  const [low, high] = scale.window;
  const curve = scale.heat === 'log' ? Math.log1p : Number;
  const top = curve(high - low || 1);
  for (let i = 0; i < words.length; i++) {
    if (shown?.[i] === 0 || !Number.isFinite(values[i])) continue;
    words[i] = colourOf(TABLE_PALETTE, curve(Math.max(values[i] - low, 0)) / top);
  }
}

function paintLevels(
  words: Uint32Array,
  planes: NumericArray[],
  { inverted, lut, alpha }: ChannelGrid,
  { window }: ColourScale,
  shown?: Uint8Array,
): void {
  const [first] = planes;
  const [red, green = red, blue = red] = shownLevels(planes, { window, inverted, lut });
  for (let i = 0; i < words.length; i++) {
    if (shown?.[i] === 0 || !Number.isFinite(first[i])) continue;
    words[i] = red[i] | (green[i] << 8) | (blue[i] << 16) | ((alpha ? alpha[i] : 255) << 24);
  }
}

/** The difference of several channels is the mean of their absolute differences. */
function paintGaps(
  words: Uint32Array,
  { channels, alpha }: ChannelGrid,
  fitted: Float32Array[],
  range: number,
  shown?: Uint8Array,
): void {
  const gaps = new Float32Array(words.length);
  channels.forEach(({ values }, c) => {
    const plane = fitted[c];
    for (let i = 0; i < gaps.length; i++) gaps[i] += Math.abs(values[i] - plane[i]);
  });
  const scale = 1 / (range * fitted.length);
  for (let i = 0; i < words.length; i++) {
    if (shown?.[i] === 0 || alpha?.[i] === 0) continue;
    if (gaps[i] < Infinity) words[i] = colourOf(DIFFERENCE_PALETTE, gaps[i] * scale);
  }
}

function paintValues(
  planes: NumericArray[],
  grid: ChannelGrid,
  scale: ColourScale,
  shown?: Uint8Array,
): ImageData {
  const pixels = new ImageData(grid.width, grid.height);
  if (scale.heat) paintHeat(pixelWords(pixels), planes[0], scale, shown);
  else paintLevels(pixelWords(pixels), planes, grid, scale, shown);
  return pixels;
}

export function paintOriginal(grid: ChannelGrid, scale: ColourScale): ImageData {
  const planes = grid.channels.map(({ values }) => values);
  return paintValues(planes, grid, scale);
}

export function paintResult({ grid, region, fits }: FittedGrid, look: ResultLook): PaintedResult {
  const { width, height } = grid;
  const fitted = fits.map((fit) => predictChannel(new Float32Array(width * height), fit));
  const prediction = { image: grid, region: region ?? fullMask(width, height), fitted };
  const automaticRange = automaticDifferenceRange(prediction);
  const shown = look.extent === 'region' ? region?.data : undefined;
  const difference = new ImageData(width, height);
  paintGaps(pixelWords(difference), grid, fitted, look.differenceRange ?? automaticRange, shown);
  return { reconstruction: paintValues(fitted, grid, look, shown), difference, automaticRange };
}
