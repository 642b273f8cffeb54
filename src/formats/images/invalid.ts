import type { NumericArray } from '../../fpca/types.ts';
import type { Picture } from './picture.ts';

/** 1 where some plane, or every plane, holds a value from `low` to `high`. */
export function pixelsWithin(
  planes: NumericArray[],
  [low, high]: [number, number],
  among: 'some' | 'every' = 'some',
): Uint8Array {
  const decisive = among === 'some';
  const pixels = new Uint8Array(planes[0].length).fill(Number(!decisive));
  for (const plane of planes) {
    for (let i = 0; i < plane.length; i++) {
      if ((plane[i] >= low && plane[i] <= high) === decisive) pixels[i] = Number(decisive);
    }
  }
  return pixels;
}

/** Makes invalid pixels transparent, which keeps them out of every fit, and says how many. */
export function hideInvalid({ invalid, ...picture }: Picture): Picture {
  if (!invalid?.pixels.includes(1)) {
    return { ...picture, alpha: isOpaque(picture.alpha) ? undefined : picture.alpha };
  }
  const { pixels, reason } = invalid;
  const alpha = picture.alpha?.slice() ?? new Uint8Array(pixels.length).fill(255);
  let count = 0;
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i]) alpha[i] = 0;
    count += pixels[i];
  }
  const subject = count === 1 ? '1 pixel was' : `${count.toLocaleString('en')} pixels were`;
  const notes = [...(picture.notes ?? []), `${subject} left out for ${reason}.`];
  return { ...picture, alpha, notes };
}

function isOpaque(alpha: Uint8Array = new Uint8Array()): boolean {
  for (let i = 0; i < alpha.length; i++) if (alpha[i] !== 255) return false;
  return true;
}
