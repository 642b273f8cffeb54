import type { Image } from '../../formats/image.ts';
import { InputError } from '../../fpca/errors.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { intersect, invert, subtract } from '../../region/combine.ts';
import { clipBox, padBox, type Box, type Size } from '../../region/geometry.ts';
import { boundsOf, cropMask, type Mask } from '../../region/mask.ts';
import { grow } from '../../region/morphology.ts';
import { rasterise, rectangle } from '../../region/shapes.ts';
import { fittedRegion } from '../image/fitted-region.ts';
import { holeSpan } from './gap.ts';
import type { Windows } from './windows.ts';

/** What is to be predicted: the inner window, the holes of a region, or a selected object. */
export type Subject =
  | { kind: 'windows'; windows: Windows }
  | { kind: 'holes'; region: Mask | null }
  | { kind: 'object'; region: Mask };

/** The part of an image that a prediction concerns. */
export interface Crop {
  /** Where it lies in the whole image. */
  box: Box;
  /** Of the size of `box`, or smaller in a preview. So are the masks. */
  image: Image;
  /** The pixels to predict. */
  missing: Mask;
  /** The pixels to predict them from. */
  known: Mask;
}

/** A painted outline seldom covers an object's soft edge, which would bleed into the fill. */
const OBJECT_MARGIN = 2;
const NARROWEST_RING = 16;

export function cropSubject(image: Image, subject: Subject): Crop {
  if (subject.kind === 'windows') return cropWindows(image, subject.windows);
  if (subject.kind === 'object') return cropObject(image, subject.region);
  const region = fittedRegion(image, subject.region);
  const box = boundsOf(region);
  const known = cropMask(region, box);
  return { box, image: cropImage(image, box), known, missing: invert(known) };
}

/** Keeps every `step`th row and column. */
export function cropWindows(image: Image, { inner, outer }: Windows, step = 1): Crop {
  const box = clipBox(outer, image);
  const part = cropImage(image, box, step);
  const [x, y] = [(inner.x - box.x) / step, (inner.y - box.y) / step];
  const scaled = { x, y, width: inner.width / step, height: inner.height / step };
  return surround(box, part, rasterise(rectangle(clipBox(scaled, part)), part));
}

function cropObject(image: Image, object: Mask): Crop {
  const ring = Math.max(NARROWEST_RING, Math.round(1.5 * holeSpan(object)));
  const box = clipBox(padBox(boundsOf(object), ring), image);
  return surround(box, cropImage(image, box), grow(cropMask(object, box), OBJECT_MARGIN));
}

function surround(box: Box, image: Image, hidden: Mask): Crop {
  const usable = fittedRegion(image, null);
  const known = subtract(usable, hidden);
  if (!known.data.includes(1)) {
    throw new InputError('Nothing is left to predict from. Leave some surroundings unselected.');
  }
  return { box, image, known, missing: intersect(usable, hidden) };
}

function cropImage(image: Image, box: Box, step = 1): Image {
  const size: Size = { width: Math.ceil(box.width / step), height: Math.ceil(box.height / step) };
  function crop<Values extends NumericArray>(values: Values): Values {
    const part = values.slice(0, size.width * size.height) as Values;
    for (let y = 0, to = 0; y < size.height; y++) {
      const start = (box.y + y * step) * image.width + box.x;
      for (let x = 0; x < size.width; x++) part[to++] = values[start + x * step];
    }
    return part;
  }
  const channels = image.channels.map(({ name, values }) => ({ name, values: crop(values) }));
  return {
    ...image,
    ...size,
    channels,
    alpha: image.alpha && crop(image.alpha),
    frames: undefined,
  };
}
