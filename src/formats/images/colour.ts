import type { NumericArray } from '../../fpca/types.ts';
import { arrayLike } from './planes.ts';

export const CMYK_NOTE = 'CMYK was converted to RGB by the plain formula, with no colour profile.';
export const YCBCR_NOTE = 'YCbCr was converted to RGB.';

/** The weights of Cb and Cr in red, green and blue, by ITU-R BT.601 at full range. */
const CHROMA_WEIGHTS = [
  [0, 1.402],
  [-0.344136, -0.714136],
  [1.772, 0],
];

/** `top` is the highest value that the planes can take. */
export function fromYCbCr([luma, cb, cr]: NumericArray[], top: number): NumericArray[] {
  const neutral = (top + 1) / 2;
  return CHROMA_WEIGHTS.map(([ofCb, ofCr]) => {
    const plane = arrayLike(luma, luma.length);
    for (let i = 0; i < plane.length; i++) {
      const value = luma[i] + ofCb * (cb[i] - neutral) + ofCr * (cr[i] - neutral);
      plane[i] = Math.max(0, Math.min(top, Math.round(value)));
    }
    return plane;
  });
}

/** `top` is full ink, and becomes white. */
export function fromCmyk(inks: NumericArray[], top: number): NumericArray[] {
  const black = inks[3];
  return inks.slice(0, 3).map((ink) => {
    const plane = arrayLike(ink, ink.length);
    for (let i = 0; i < plane.length; i++) {
      plane[i] = Math.round(((top - ink[i]) * (top - black[i])) / top);
    }
    return plane;
  });
}
