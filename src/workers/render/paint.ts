import { automaticDifferenceRange, meanDifference } from '../../analysis/image/layers.ts';
import type { Image } from '../../formats/image.ts';
import { predictInto } from '../../fpca/predict.ts';
import type { Factors, NumericArray } from '../../fpca/types.ts';
import { fullMask, type Mask } from '../../region/mask.ts';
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
  const { width, height, alpha } = image;
  const reconstruction = new ImageData(width, height);
  const fitted = fits.map((fit, channel) => {
    const plane = new Float32Array(width * height);
    predictInto(plane, fit, { rank: Math.min(look.rank ?? fit.rank, fit.rank) });
    paintPlane(reconstruction, plane, image, channel, look);
    return plane;
  });
  const prediction = { image, region: region ?? fullMask(width, height), fitted };

  const automaticRange = automaticDifferenceRange(prediction);
  const range = look.differenceRange ?? automaticRange;
  const difference = new ImageData(width, height);
  const words = wordsOf(difference);
  const { data } = reconstruction;
  const shown = look.extent === 'region' ? region?.data : undefined;
  const [first] = fitted;
  for (let i = 0; i < words.length; i++) {
    const hidden = (shown && shown[i] === 0) || Number.isNaN(first[i]);
    const opacity = hidden ? 0 : alpha ? alpha[i] : 255;
    data[4 * i + 3] = opacity;
    if (opacity === 0) continue;
    const gap = meanDifference(prediction, i);
    if (gap < Infinity) words[i] = colourOf(DIFFERENCE_PALETTE, gap / range);
  }
  return { reconstruction, difference, automaticRange };
}
