import type { ChannelModel } from '../analysis/image/channel-factors.ts';
import { differenceRangeOf } from '../analysis/image/layers.ts';
import { predictChannel } from '../analysis/image/predict-channel.ts';
import { shownChannels, shownLevels } from '../formats/display.ts';
import type { NumericArray } from '../fpca/types.ts';
import type { Mask } from '../region/mask.ts';
import { everything, runsOf } from '../region/named-regions.ts';
import type { ChannelGrid } from './grid.ts';
import { colourOf, DIFFERENCE_PALETTE, pixelWords, TABLE_PALETTE } from './palettes.ts';

const STRETCH = 2048;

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

/** The channels take turns in one plane, so that a large photo needs little memory. */
export function paintResult({ grid, region, fits }: FittedGrid, look: ResultLook): PaintedResult {
  const { width, height, channels, alpha } = grid;
  const shown = look.extent === 'region' ? region : null;
  const runs = shown ? runsOf(shown) : everything(grid);
  const isPlain = !look.heat && !grid.lut;
  const [low, high] = grid.inverted ? look.window.toReversed() : look.window;
  const slots = shownChannels(channels.length > 1 ? [...channels.keys()] : [0, 0, 0]);
  const plane = new Float32Array(width * height);
  // The gaps lie where their colours will.
  const difference = new ImageData(width, height);
  const gaps = new Float32Array(difference.data.buffer);
  let reconstruction = new ImageData(width, height);
  // The first channel comes last, and so stays in the plane.
  for (let c = channels.length - 1; c >= 0; c--) {
    predictChannel(plane, fits[c]);
    const weight = slots.reduce((sum, own, slot) => (own === c ? sum + 256 ** slot : sum), 0);
    const levels = {
      words: pixelWords(reconstruction),
      weight,
      low,
      gain: 255 / (high - low || 1),
    };
    eachRun(runs, (first, end) => addChannel(channels[c].values, plane, gaps, levels, first, end));
  }
  const automaticRange = differenceRangeOf(region ? runsOf(region) : runs, (pixel) =>
    alpha?.[pixel] === 0
      ? undefined
      : { difference: gaps[pixel] / channels.length, fitted: plane[pixel] },
  );
  const layers = [pixelWords(reconstruction), pixelWords(difference)];
  const scale = 1 / ((look.differenceRange ?? automaticRange) * channels.length);
  eachRun(runs, (first, end) => finishPixels(layers, plane, gaps, scale, alpha, first, end));
  if (!isPlain) reconstruction = paintValues([plane], grid, look, shown?.data);
  return { reconstruction, difference, automaticRange };
}

/** In short stretches, as a small function that is called often is optimised soonest. */
function eachRun(runs: Uint32Array, visit: (first: number, end: number) => void): void {
  for (let i = 0; i < runs.length; i += 2) {
    const end = runs[i] + runs[i + 1];
    for (let first = runs[i]; first < end; first += STRETCH)
      visit(first, Math.min(end, first + STRETCH));
  }
}

/** `weight` puts a level into the bytes of a pixel's word that show this channel. */
function addChannel(
  observed: NumericArray,
  fitted: Float32Array,
  gaps: Float32Array,
  { words, weight, low, gain }: { words: Uint32Array; weight: number; low: number; gain: number },
  first: number,
  end: number,
): void {
  for (let i = first; i < end; i++) {
    gaps[i] += Math.abs(observed[i] - fitted[i]);
    const level = (fitted[i] - low) * gain;
    words[i] |= weight * (level > 0 ? (level < 255 ? (level + 0.5) | 0 : 255) : 0);
  }
}

/** The difference of several channels is the mean of their absolute differences. */
function finishPixels(
  [reconstruction, difference]: Uint32Array[],
  fitted: Float32Array,
  gaps: Float32Array,
  scale: number,
  alpha: Uint8Array | undefined,
  first: number,
  end: number,
): void {
  for (let i = first; i < end; i++) {
    const opacity = alpha ? alpha[i] : 255;
    if (Number.isFinite(fitted[i])) reconstruction[i] |= opacity << 24;
    const isShown = opacity > 0 && gaps[i] < Infinity;
    difference[i] = isShown ? colourOf(DIFFERENCE_PALETTE, gaps[i] * scale) : 0;
  }
}
