import type { Image } from '../../formats/image.ts';
import { writePng } from '../../formats/write/png.ts';
import { writeFloatTiff } from '../../formats/write/tiff.ts';
import { InputError } from '../../fpca/errors.ts';
import { automaticDifferenceRange, coveredPixels, layerPlane, meanDifference } from './layers.ts';
import type { Prediction } from './prediction.ts';
import type { PictureOptions } from './types.ts';

type Plane = Uint8Array | Uint8ClampedArray | Uint16Array;

/** One layer as an image file, at full resolution. */
export async function writePicture(
  prediction: Prediction,
  options: PictureOptions,
): Promise<Uint8Array> {
  const { image } = prediction;
  const { width, height } = image;
  const covered = coveredPixels(prediction, options.extent);
  const eachChannel = <Output>(convert: (plane: Float32Array) => Output): Output[] =>
    image.channels.map((_, c) => convert(layerPlane(prediction, covered, c, options)));

  if (options.format === 'tiff') {
    return writeFloatTiff({ width, height, planes: eachChannel((plane) => plane) });
  }
  if (options.layer === 'residual') {
    throw new InputError('Residuals have signs, which only a TIFF can hold. Export them as TIFF.');
  }
  const shown = (): Uint8ClampedArray[] =>
    options.layer === 'difference'
      ? shownDifference(prediction, covered, options)
      : eachChannel((plane) => applyWindow(plane, options.window ?? image.window, image.inverted));
  const opacity = opacityOf(image, covered, options);

  if (options.format === 'jpeg') {
    const { writeJpeg } = await import('../../formats/write/jpeg.ts');
    const planes = shown().map((plane) => (opacity ? overWhite(plane, opacity) : plane));
    return writeJpeg({ width, height, planes });
  }
  const planes: Plane[] = keepsValues(image, options)
    ? eachChannel((plane) => roundToDepth(plane, image))
    : shown();
  if (opacity) {
    const deep = planes[0] instanceof Uint16Array;
    planes.push(deep ? new Uint16Array(opacity).map((level) => level * 257) : opacity);
  }
  return writePng({ width, height, planes });
}

/** Whether the image's values are whole numbers from 0 to 65535. */
export function pngCanHold({ channels: [{ values }] }: Image): boolean {
  return [Uint8Array, Uint8ClampedArray, Uint16Array].some((type) => values instanceof type);
}

function keepsValues(image: Image, { values, layer }: PictureOptions): boolean {
  if (!values) return layer === 'reconstruction' && pngCanHold(image) && !image.inverted;
  if (values === 'kept' && !pngCanHold(image)) {
    throw new InputError(
      'A PNG holds whole numbers from 0 to 65535, and this image has others. ' +
        'Export a TIFF to keep the values, or a PNG as shown.',
    );
  }
  return values === 'kept';
}

function roundToDepth(plane: Float32Array, image: Image): Plane {
  if (image.channels[0].values.BYTES_PER_ELEMENT === 1) return new Uint8ClampedArray(plane);
  const rounded = new Uint16Array(plane.length);
  for (let i = 0; i < plane.length; i++) rounded[i] = Math.min(Math.max(plane[i], 0), 65535) + 0.5;
  return rounded;
}

function applyWindow(
  plane: Float32Array,
  [black, white]: [number, number],
  inverted: boolean,
): Uint8ClampedArray {
  const origin = inverted ? white : black;
  const gain = (inverted ? -255 : 255) / (white - black || 1);
  const levels = new Uint8ClampedArray(plane.length);
  for (let i = 0; i < plane.length; i++) levels[i] = (plane[i] - origin) * gain;
  return levels;
}

function shownDifference(
  prediction: Prediction,
  covered: Uint8Array,
  { differenceRange = automaticDifferenceRange(prediction), palette }: PictureOptions,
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
  { layer, cutOut }: PictureOptions,
): Uint8Array | undefined {
  const own = layer === 'reconstruction' ? alpha : undefined;
  return cutOut ? covered.map((inside, i) => inside * (own?.[i] ?? 255)) : own;
}

function overWhite(plane: Uint8ClampedArray, opacity: Uint8Array): Uint8ClampedArray {
  return plane.map((level, i) => 255 - ((255 - level) * opacity[i]) / 255);
}
