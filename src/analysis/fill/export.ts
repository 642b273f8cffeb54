import type { Image } from '../../formats/image.ts';
import { InputError } from '../../fpca/errors.ts';
import type { Mask } from '../../region/mask.ts';
import { writeLayer } from '../image/write-layer.ts';
import type { LayerOptions } from '../image/types.ts';
import { findObject } from './object.ts';
import { placeMask, type Patch } from './patch.ts';

export type CutOutLook = Pick<LayerOptions, 'window' | 'values'>;

/** The object of a patch, as a mask of the whole image. */
export function objectMask(image: Image, patch: Patch, threshold: number | null): Mask {
  const { mask } = findObject(patch, threshold);
  if (!mask.data.includes(1)) {
    throw new InputError('No pixel differs by more than the threshold. Lower it.');
  }
  return placeMask(image, patch.box, mask);
}

/** A PNG of the image's own pixels within a mask, on transparency. */
export function writeCutOut(image: Image, region: Mask, look: CutOutLook): Promise<Uint8Array> {
  const fitted = image.channels.map(({ values }) => new Float32Array(values));
  const options = { ...look, layer: 'reconstruction', format: 'png', cutOut: true } as const;
  return writeLayer({ image, region, fitted }, options);
}
