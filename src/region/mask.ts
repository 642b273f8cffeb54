import { wholeBox, type Box } from './geometry.ts';

/** A set of pixels or cells. `data` is row-major and holds only 0 and 1. */
export interface Mask {
  width: number;
  height: number;
  data: Uint8Array;
}

export type Bit = 0 | 1;

export function createMask(width: number, height: number): Mask {
  return { width, height, data: new Uint8Array(width * height) };
}

export function fullMask(width: number, height: number): Mask {
  return { width, height, data: new Uint8Array(width * height).fill(1) };
}

export function copyMask({ width, height, data }: Mask): Mask {
  return { width, height, data: new Uint8Array(data) };
}

/**
 * The masks' data as words of four pixels, for passes that must not hold up the page. The pixels
 * past the last word are left to the caller: all of them, should an array be unaligned.
 */
export function wordsOf(...masks: Mask[]): Int32Array[] {
  const aligned = masks.every(({ data }) => data.byteOffset % 4 === 0);
  return masks.map(({ data }) =>
    aligned ? new Int32Array(data.buffer, data.byteOffset, data.length >> 2) : new Int32Array(),
  );
}

export function countPixels(mask: Mask): number {
  const [words] = wordsOf(mask);
  let count = 0;
  // The product gathers the sum of a word's four bytes in its top byte.
  for (let i = 0; i < words.length; i++) count += Math.imul(words[i], 0x01010101) >>> 24;
  for (let i = 4 * words.length; i < mask.data.length; i++) count += mask.data[i];
  return count;
}

export function isEmpty(mask: Mask): boolean {
  const [words] = wordsOf(mask);
  for (let i = 0; i < words.length; i++) if (words[i]) return false;
  return !mask.data.includes(1, 4 * words.length);
}

/** The smallest box that holds every pixel, or null for an empty mask. */
export function maskBounds({ width, height, data }: Mask): Box | null {
  let [left, right, top, bottom] = [width, -1, -1, -1];
  for (let y = 0; y < height; y++) {
    const row = data.subarray(y * width, (y + 1) * width);
    const first = row.indexOf(1);
    if (first < 0) continue;
    left = Math.min(left, first);
    right = Math.max(right, row.lastIndexOf(1));
    if (top < 0) top = y;
    bottom = y;
  }
  return top < 0 ? null : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** The same, but the whole for an empty mask. */
export function boundsOf(mask: Mask): Box {
  return maskBounds(mask) ?? wholeBox(mask);
}

/** The part of a mask in a box of whole pixels that lies within it. */
export function cropMask(mask: Mask, box: Box): Mask {
  const part = createMask(box.width, box.height);
  for (let y = 0; y < box.height; y++) {
    const start = (box.y + y) * mask.width + box.x;
    part.data.set(mask.data.subarray(start, start + box.width), y * box.width);
  }
  return part;
}

/** Rows become columns. */
export function transpose({ width, height, data }: Mask): Mask {
  const result = createMask(height, width);
  for (let i = data.indexOf(1); i >= 0 && i < data.length; i++) {
    if (data[i]) result.data[(i % width) * height + Math.floor(i / width)] = 1;
  }
  return result;
}
