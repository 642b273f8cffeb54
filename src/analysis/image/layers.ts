import { pixelsIn, runsOf } from '../../region/named-regions.ts';
import type { Prediction } from './prediction.ts';
import type { LayerOptions } from './types.ts';

const AUTOMATIC_RANGE_QUANTILE = 0.995;
const QUANTILE_SAMPLE = 10_000;

/** 1 where the prediction is used. */
export function coveredPixels(
  { image, region, fitted }: Prediction,
  extent: LayerOptions['extent'],
): Uint8Array {
  if (extent !== 'rectangle') return region.data;
  const [plane] = fitted;
  const { alpha } = image;
  return region.data.map((_, i) => Number(!Number.isNaN(plane[i]) && alpha?.[i] !== 0));
}

/** One channel of a layer, on the data's scale; NaN where it is cut out. */
export function layerPlane(
  { image, fitted }: Prediction,
  covered: Uint8Array,
  channel: number,
  { layer, cutOut }: Pick<LayerOptions, 'layer' | 'cutOut'>,
): Float32Array {
  const observed = image.channels[channel].values;
  const predicted = fitted[channel];
  const plane = new Float32Array(covered.length);
  if (cutOut) plane.fill(NaN);
  else if (layer === 'reconstruction') plane.set(observed);
  for (let i = 0; i < plane.length; i++) {
    if (!covered[i]) continue;
    if (layer === 'reconstruction') plane[i] = predicted[i];
    else if (layer === 'residual') plane[i] = observed[i] - predicted[i];
    else plane[i] = Math.abs(observed[i] - predicted[i]);
  }
  return plane;
}

/** Observed values beside fitted ones, of an image or of a table. */
interface Compared extends Omit<Prediction, 'image'> {
  image: { channels: { values: ArrayLike<number> }[]; alpha?: Uint8Array };
}

/** The absolute difference at one pixel, averaged over the channels. */
export function meanDifference({ image, fitted }: Compared, pixel: number): number {
  let sum = 0;
  for (let c = 0; c < fitted.length; c++) {
    sum += Math.abs(image.channels[c].values[pixel] - fitted[c][pixel]);
  }
  return sum / fitted.length;
}

export function automaticDifferenceRange(prediction: Compared): number {
  return differenceRangeOf(runsOf(prediction.region), (pixel) =>
    prediction.image.alpha?.[pixel] === 0
      ? undefined
      : { difference: meanDifference(prediction, pixel), fitted: prediction.fitted[0][pixel] },
  );
}

/** A top for the difference's scale that a few outliers do not decide, from a sample of the region. */
export function differenceRangeOf(
  runs: Uint32Array,
  at: (pixel: number) => { difference: number; fitted: number } | undefined,
): number {
  const stride = Math.ceil(pixelsIn(runs) / QUANTILE_SAMPLE);
  const sample = [];
  let largest = 0;
  for (let run = 0, next = 0; run < runs.length; next -= runs[run + 1], run += 2) {
    for (; next < runs[run + 1]; next += stride) {
      const pixel = at(runs[run] + next);
      if (!pixel || !Number.isFinite(pixel.difference)) continue;
      sample.push(pixel.difference);
      largest = Math.max(largest, Math.abs(pixel.fitted));
    }
  }
  const sorted = new Float64Array(sample).sort();
  const top = sorted[Math.floor(AUTOMATIC_RANGE_QUANTILE * sorted.length)];
  // The rounding errors of an exact fit must not be blown up into a picture.
  return Number(Math.max(top, largest * 1e-5).toPrecision(2)) || 1;
}
