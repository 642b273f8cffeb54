import type { Image } from '../../formats/image.ts';
import { InputError } from '../../fpca/errors.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { sameSize } from '../../region/geometry.ts';
import { copyMask, fullMask, type Mask } from '../../region/mask.ts';

export function isFloat(values: NumericArray): boolean {
  return values instanceof Float32Array || values instanceof Float64Array;
}

/** The pixels that are fitted: the region's, less those transparent or not finite in any channel. */
export function fittedRegion(image: Image, region: Mask | null): Mask {
  const { width, height, alpha } = image;
  if (region && !sameSize(region, image)) {
    throw new InputError(
      `The region is ${region.width} × ${region.height} but the image is ${width} × ${height}. ` +
        'Use a region of the same size.',
    );
  }
  if (region && !region.data.includes(1)) {
    throw new InputError('The region is empty. Select some pixels, or use another mask.');
  }
  const fitted = region ? copyMask(region) : fullMask(width, height);
  const { data } = fitted;
  if (alpha) for (let i = 0; i < data.length; i++) if (alpha[i] === 0) data[i] = 0;
  for (const { values } of image.channels) {
    if (!isFloat(values)) continue;
    for (let i = 0; i < data.length; i++) if (!Number.isFinite(values[i])) data[i] = 0;
  }
  if (!data.includes(1)) {
    throw new InputError(
      'Every pixel of the region is transparent or not a number, or is marked as holding no data. ' +
        'Select a part that holds values.',
    );
  }
  return fitted;
}
