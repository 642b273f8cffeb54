import type { Image } from '../../formats/image.ts';
import { InputError } from '../../fpca/errors.ts';
import type { Mask } from '../../region/mask.ts';
import { findObject } from './object.ts';
import { placeMask, type Patch } from './patch.ts';

/** The object of a patch, as a mask of the whole image. */
export function objectMask(image: Image, patch: Patch, threshold: number | null): Mask {
  const { mask } = findObject(patch, threshold);
  if (!mask.data.includes(1)) {
    throw new InputError('No pixel differs by more than the threshold. Lower it.');
  }
  return placeMask(image, patch.box, mask);
}
