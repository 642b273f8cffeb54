import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { damaged } from '../refusals.ts';

/**
 * A Label Studio brush is RGBA, packed as a stream of bits: the number of values, the bits in a
 * value, and four widths for a run's length. Each run says whether it repeats one value, which
 * width it uses, and its length. The mask is where alpha is more than half its highest.
 */
export function brushMask(packed: number[], { width, height }: Size): Mask {
  let position = 0;
  const take = (bits: number): number => {
    if (position + bits > 8 * packed.length) throw damaged('a brush stroke ends early');
    let value = 0;
    for (const end = position + bits; position < end; position++) {
      value = 2 * value + ((packed[position >>> 3] >> (7 - (position & 7))) & 1);
    }
    return value;
  };
  const count = take(32);
  if (count !== 4 * width * height) throw damaged('a brush stroke is not of the image’s size');
  const valueBits = take(5) + 1;
  const lengthBits = [0, 1, 2, 3].map(() => take(4) + 1);
  const alpha = new Uint8Array(width * height);
  for (let at = 0; at < count;) {
    const repeats = take(1);
    const end = at + 1 + take(lengthBits[take(2)]);
    if (repeats) alpha.fill(take(valueBits), at >>> 2, end >>> 2);
    // Alpha is a pixel's last value, so it is the one that stays.
    else for (; at < end; at++) alpha[at >>> 2] = take(valueBits);
    at = end;
  }
  const strongest = alpha.reduce((most, value) => Math.max(most, value), 0);
  return { width, height, data: alpha.map((value) => Number(2 * value > strongest)) };
}
