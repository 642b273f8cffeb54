import type { Image } from '../../formats/image.ts';
import { predictInto } from '../../fpca/predict.ts';
import type { Factors, NumericArray } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import { colourOf, DIFFERENCE_PALETTE, TABLE_PALETTE, wordsOf } from './palettes.ts';

/** How values become colours. */
export interface Tones {
  window: [number, number];
  /** Set for a table, which is drawn as a heat map. */
  heat?: 'linear' | 'log';
}

/** A model, and what it is to be seen against. */
export interface Scene {
  image: Image;
  region: Mask | null;
  /** One for each channel. */
  fits: Factors[];
}

export interface ResultLook extends Tones {
  extent: 'region' | 'rectangle';
  /** Null for the automatic range. */
  differenceRange: number | null;
  /** Uses only this many components. */
  rank?: number;
}

export interface PaintedResult {
  reconstruction: ImageData;
  difference: ImageData;
  /** The difference that nearly all of the region stays under. */
  automaticRange: number;
}

const RANGE_QUANTILE = 0.995;
const RANGE_SAMPLES = 50_000;

/** Paints one channel, or for a grey image all three. */
function paintPlane(
  pixels: ImageData,
  values: NumericArray,
  image: Image,
  channel: number,
  { window: [low, high], heat }: Tones,
): void {
  const span = high - low || 1;
  const { data } = pixels;
  if (heat) {
    const words = wordsOf(pixels);
    const curve = heat === 'log' ? Math.log1p : Number;
    for (let i = 0; i < values.length; i++) {
      words[i] = colourOf(TABLE_PALETTE, curve(Math.max(values[i] - low, 0)) / curve(span));
    }
    return;
  }
  const [black, gain] = image.inverted ? [high, -255 / span] : [low, 255 / span];
  for (let i = 0; i < values.length; i++) data[4 * i + channel] = (values[i] - black) * gain;
  if (image.channels.length > 1) return;
  for (let i = 0; i < data.length; i += 4) data[i + 1] = data[i + 2] = data[i];
}

export function paintOriginal(image: Image, tones: Tones): ImageData {
  const { width, height, channels, alpha } = image;
  const pixels = new ImageData(width, height);
  channels.forEach(({ values }, channel) => paintPlane(pixels, values, image, channel, tones));
  const { data } = pixels;
  const [{ values }] = channels;
  for (let i = 0; i < values.length; i++) {
    data[4 * i + 3] = Number.isFinite(values[i]) ? (alpha ? alpha[i] : 255) : 0;
  }
  return pixels;
}

/** The difference of a colour image is the mean of its channels' absolute differences. */
export function paintResult({ image, region, fits }: Scene, look: ResultLook): PaintedResult {
  const { width, height, channels, alpha } = image;
  const reconstruction = new ImageData(width, height);
  const fitted = new Float32Array(width * height);
  const gaps = new Float32Array(width * height);
  fits.forEach((fit, channel) => {
    predictInto(fitted, fit, { rank: Math.min(look.rank ?? fit.rank, fit.rank) });
    paintPlane(reconstruction, fitted, image, channel, look);
    const { values } = channels[channel];
    const weight = 1 / fits.length;
    for (let i = 0; i < gaps.length; i++) gaps[i] += weight * Math.abs(values[i] - fitted[i]);
  });

  const automaticRange = highQuantile(gaps, region, alpha);
  const range = look.differenceRange ?? automaticRange;
  const difference = new ImageData(width, height);
  const words = wordsOf(difference);
  const { data } = reconstruction;
  const shown = look.extent === 'region' ? region?.data : undefined;
  for (let i = 0; i < gaps.length; i++) {
    const hidden = (shown && shown[i] === 0) || Number.isNaN(fitted[i]);
    const opacity = hidden ? 0 : alpha ? alpha[i] : 255;
    data[4 * i + 3] = opacity;
    if (opacity > 0 && gaps[i] < Infinity) words[i] = colourOf(DIFFERENCE_PALETTE, gaps[i] / range);
  }
  return { reconstruction, difference, automaticRange };
}

function highQuantile(gaps: Float32Array, region: Mask | null, alpha?: Uint8Array): number {
  const step = Math.ceil(gaps.length / RANGE_SAMPLES) | 1;
  const samples: number[] = [];
  for (let i = 0; i < gaps.length; i += step) {
    if (region?.data[i] !== 0 && alpha?.[i] !== 0 && gaps[i] < Infinity) samples.push(gaps[i]);
  }
  return Float32Array.from(samples).sort()[Math.floor(samples.length * RANGE_QUANTILE)] || 1;
}
