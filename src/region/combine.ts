import { sameSize } from './geometry.ts';
import { createMask, wordsOf, type Mask } from './mask.ts';

// Each operation takes masks of one size. The result is a new mask, or else `out`, which may be an
// operand: on a large photo, fresh memory takes longer than the operation itself.

export function union(a: Mask, b: Mask, out?: Mask): Mask {
  return combine(a, b, { onlyA: true, onlyB: true, both: true }, out);
}

export function intersect(a: Mask, b: Mask, out?: Mask): Mask {
  return combine(a, b, { both: true }, out);
}

export function subtract(a: Mask, b: Mask, out?: Mask): Mask {
  return combine(a, b, { onlyA: true }, out);
}

export function invert(mask: Mask, out?: Mask): Mask {
  return combine(mask, mask, { neither: true }, out);
}

type VennPart = 'onlyA' | 'onlyB' | 'both' | 'neither';

function combine(
  a: Mask,
  b: Mask,
  kept: Partial<Record<VennPart, true>>,
  out = createMask(a.width, a.height),
): Mask {
  if (!sameSize(a, b)) {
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

  const [first, second, words] = wordsOf(a, b, out);
  for (let i = 0; i < words.length; i++) words[i] = mix(first[i], second[i]);
  for (let i = 4 * words.length; i < out.data.length; i++) out.data[i] = mix(a.data[i], b.data[i]);
  return out;
}
