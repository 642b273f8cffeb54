import type { Mask } from './mask.ts';

// Each operation takes masks of one size and returns a new one.

export function union(a: Mask, b: Mask): Mask {
  return combine(a, b, { onlyA: true, onlyB: true, both: true });
}

export function intersect(a: Mask, b: Mask): Mask {
  return combine(a, b, { both: true });
}

export function subtract(a: Mask, b: Mask): Mask {
  return combine(a, b, { onlyA: true });
}

/** The pixels in which two masks differ. Toggling these in either mask gives the other. */
export function toggle(a: Mask, b: Mask): Mask {
  return combine(a, b, { onlyA: true, onlyB: true });
}

export function invert(mask: Mask): Mask {
  return combine(mask, mask, { neither: true });
}

type VennPart = 'onlyA' | 'onlyB' | 'both' | 'neither';

/** Works on four pixels at once, which keeps an edit of a large photo within a frame. */
function combine(a: Mask, b: Mask, kept: Partial<Record<VennPart, true>>): Mask {
  if (a.width !== b.width || a.height !== b.height) {
    throw new RangeError('Masks of different sizes cannot be combined.');
  }
  const ones = (part: VennPart): number => (kept[part] ? 0x01010101 : 0);
  const [onlyA, onlyB, both, neither] = [
    ones('onlyA'),
    ones('onlyB'),
    ones('both'),
    ones('neither'),
  ];
  const mix = (p: number, q: number): number =>
    (p & ~q & onlyA) | (~p & q & onlyB) | (p & q & both) | (~p & ~q & neither);

  const data = new Uint8Array(a.data.length);
  const [first, second, out] = [a.data, b.data, data].map(wordsOf);
  for (let i = 0; i < out.length; i++) out[i] = mix(first[i], second[i]);
  for (let i = 4 * out.length; i < data.length; i++) data[i] = mix(a.data[i], b.data[i]);
  return { width: a.width, height: a.height, data };
}

function wordsOf(bytes: Uint8Array): Int32Array {
  const { buffer, byteOffset } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(buffer, byteOffset, bytes.length >> 2);
}
