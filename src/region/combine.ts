import { createMask, type Mask } from './mask.ts';

// Each operation takes masks of one size and returns a new one.

export function union(a: Mask, b: Mask): Mask {
  return combine(a, b, 0b1110);
}

export function intersect(a: Mask, b: Mask): Mask {
  return combine(a, b, 0b1000);
}

export function subtract(a: Mask, b: Mask): Mask {
  return combine(a, b, 0b0100);
}

export function invert(mask: Mask): Mask {
  return combine(mask, mask, 0b0001);
}

/** Bit 2a + b of `truthTable` is the result for pixels a and b. */
function combine(a: Mask, b: Mask, truthTable: number): Mask {
  if (a.width !== b.width || a.height !== b.height) {
    throw new RangeError('Masks of different sizes cannot be combined.');
  }
  const result = createMask(a.width, a.height);
  const [first, second, out] = [a.data, b.data, result.data];
  for (let i = 0; i < out.length; i++) out[i] = (truthTable >> (2 * first[i] + second[i])) & 1;
  return result;
}
