import { shownChannels, shownLevels } from '../../formats/display.ts';
import type { Image } from '../../formats/image.ts';
import { writePng } from '../../formats/write/png.ts';
import { writeFloatTiff } from '../../formats/write/tiff.ts';
import { InputError } from '../../fpca/errors.ts';
import { automaticDifferenceRange, coveredPixels, layerPlane, meanDifference } from './layers.ts';
import type { Prediction } from './prediction.ts';
import type { LayerOptions } from './types.ts';

type Plane = Uint8Array | Uint8ClampedArray | Uint16Array;

/** One layer as an image file, at full resolution. */
export async function writeLayer(
  prediction: Prediction,
  options: LayerOptions,
): Promise<Uint8Array> {
  const { image } = prediction;
  const { width, height } = image;
  const covered = coveredPixels(prediction, options.extent);
  const planeOf = (channel: number): Float32Array =>
    layerPlane(prediction, covered, channel, options);
  const channels = [...image.channels.keys()];

  if (options.format === 'tiff') {
    const planes = channels.map((channel) => blankInvalid(planeOf(channel), image));
    return writeFloatTiff({ width, height, planes });
  }
  if (options.layer === 'residual') {
    throw new InputError('Residuals have signs, which only a TIFF can hold. Export them as TIFF.');
  }
  const shown = (): Uint8ClampedArray[] =>
    options.layer === 'difference'
      ? shownDifference(prediction, covered, options)
      : shownLevels(channels.slice(0, 3).map(planeOf), {
          ...image,
          window: options.window ?? image.window,
        });
  const opacity = opacityOf(image, covered, options);
  const profile = options.layer === 'reconstruction' ? image.profile : undefined;

  if (options.format === 'jpeg') {
    const { writeJpeg } = await import('../../formats/write/jpeg.ts');
    const planes = shown().map((plane) => (opacity ? overWhite(plane, opacity) : plane));
    return writeJpeg({ width, height, planes, profile });
  }
  // Unless the values are asked for, a 10-bit photo's white must become the PNG's.
  const gain = image.fullScale && !options.values ? 65535 / image.range[1] : 1;
  const planes: Plane[] = keepsValues(image, options)
    ? shownChannels(channels).map((channel) => roundToDepth(planeOf(channel), image, gain))
    : shown();
  if (opacity) {
    const deep = planes[0] instanceof Uint16Array;
    planes.push(deep ? new Uint16Array(opacity).map((level) => level * 257) : opacity);
  }
  return writePng({ width, height, planes, profile });
}

/** A float TIFF has no alpha, and a no-data value must not pass for a measurement. */
function blankInvalid(plane: Float32Array, { alpha }: Image): Float32Array {
  if (alpha) for (let i = 0; i < plane.length; i++) if (alpha[i] === 0) plane[i] = NaN;
  return plane;
}

/** Whether the image's values are whole numbers from 0 to 65535. */
export function pngCanHold({ channels: [{ values }] }: Image): boolean {
  return [Uint8Array, Uint8ClampedArray, Uint16Array].some((type) => values instanceof type);
}

function keepsValues(image: Image, { values, layer }: LayerOptions): boolean {
  if (!values) return layer === 'reconstruction' && pngCanHold(image) && !image.inverted;
  if (values === 'kept' && !pngCanHold(image)) {
    throw new InputError(
      'A PNG holds whole numbers from 0 to 65535, and this image has others. ' +
        'Export a TIFF to keep the values, or a PNG as shown.',
    );
  }
  return values === 'kept';
}

function roundToDepth(plane: Float32Array, image: Image, gain: number): Plane {
  if (image.channels[0].values.BYTES_PER_ELEMENT === 1) return new Uint8ClampedArray(plane);
  const rounded = new Uint16Array(plane.length);
  for (let i = 0; i < plane.length; i++) {
    rounded[i] = Math.min(Math.max(gain * plane[i], 0), 65535) + 0.5;
  }
  return rounded;
}

function shownDifference(
  prediction: Prediction,
  covered: Uint8Array,
  { differenceRange = automaticDifferenceRange(prediction), palette }: LayerOptions,
): Uint8ClampedArray[] {
  const levels = new Uint8ClampedArray(covered.length);
  for (let i = 0; i < levels.length; i++) {
    if (covered[i]) levels[i] = (255 * meanDifference(prediction, i)) / differenceRange;
  }
  if (!palette) return [levels];
  return [0, 1, 2].map((c) => levels.map((level, i) => covered[i] * palette[3 * level + c]));
}

function opacityOf(
  { alpha }: Image,
  covered: Uint8Array,
  { layer, cutOut }: LayerOptions,
): Uint8Array | undefined {
  const own = layer === 'reconstruction' ? alpha : undefined;
  return cutOut ? covered.map((inside, i) => inside * (own?.[i] ?? 255)) : own;
}

function overWhite(plane: Uint8ClampedArray, opacity: Uint8Array): Uint8ClampedArray {
  return plane.map((level, i) => 255 - ((255 - level) * opacity[i]) / 255);
}
