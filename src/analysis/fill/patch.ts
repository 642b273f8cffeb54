import type { Image } from '../../formats/image.ts';
import { predict } from '../../fpca/predict.ts';
import type { Factors } from '../../fpca/types.ts';
import { wholeBox, type Box, type Size } from '../../region/geometry.ts';
import { createMask, type Mask } from '../../region/mask.ts';
import type { Prediction } from '../image/prediction.ts';
import { isLarge } from '../report/arrays.ts';
import type { FilledHole } from './fill.ts';
import type { Crop } from './crop.ts';
import { forEachPixel } from './holes.ts';

/** A crop with its prediction. */
export interface Patch extends Crop {
  /** One plane for each channel; NaN where nothing is predicted. */
  fitted: Prediction['fitted'];
}

/** The known pixels as they are, and the fill in the holes. */
export function fillPatch(crop: Crop, holes: Omit<FilledHole, 'report'>[]): Patch {
  const { image, known } = crop;
  const fitted = image.channels.map(({ values }, channel) => {
    const plane = blankPlane(image);
    for (let i = 0; i < plane.length; i++) if (known.data[i]) plane[i] = values[i];
    for (const hole of holes) {
      const start = channel * hole.pixels;
      forEachPixel(
        hole,
        wholeBox(image),
        (index, nth) => (plane[index] = hole.values[start + nth]),
      );
    }
    return plane;
  });
  return { ...crop, fitted };
}

/** The model's own prediction, of the known pixels too. */
export function modelPatch(crop: Crop, fits: Factors[]): Patch {
  return { ...crop, fitted: fits.map((fit) => predict(fit)) };
}

/** A patch in its place in the whole image, in the form that the picture exports take. */
export function placePatch(image: Image, { box, missing, fitted }: Patch): Prediction {
  const predicted = missing.data.map((bit, i) => (Number.isNaN(fitted[0][i]) ? 0 : bit));
  return {
    image,
    region: placeMask(image, box, { ...missing, data: predicted }),
    fitted: fitted.map((plane) => paste(blankPlane(image), image, box, plane)),
  };
}

export function placeMask({ width, height }: Size, box: Box, part: Mask): Mask {
  const mask = createMask(width, height);
  paste(mask.data, mask, box, part.data);
  return mask;
}

type Plane = Uint8Array | Float32Array | Float64Array;

function paste<Whole extends Plane>(whole: Whole, { width }: Size, box: Box, part: Plane): Whole {
  for (let y = 0; y < box.height; y++) {
    whole.set(part.subarray(y * box.width, (y + 1) * box.width), (box.y + y) * width + box.x);
  }
  return whole;
}

function blankPlane({ width, height, channels }: Image): Float32Array | Float64Array {
  const Values = isLarge(width * height * channels.length) ? Float32Array : Float64Array;
  return new Values(width * height).fill(NaN);
}
