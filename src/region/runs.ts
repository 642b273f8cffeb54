import type { Size } from './geometry.ts';
import { createMask, wordsOf, type Mask } from './mask.ts';

/** The lengths of a mask's runs in row-major order: outside (possibly 0), inside, outside, ... */
export function toRuns(mask: Mask): number[] {
  return [...changedRuns(mask, null)];
}

/** The runs of the pixels in which a mask differs from another, or from nothing. */
export function changedRuns(mask: Mask, other: Mask | null): Uint32Array {
  const [words, otherWords] = wordsOf(mask, other ?? mask);
  const [data, otherData] = [mask.data, (other ?? mask).data];
  const otherBits = other ? -1 : 0;
  let runs = new Uint32Array(1024);
  let count = 0;
  let start = 0;
  for (let word = 0; 4 * word < data.length; word++) {
    const noChange = (count & 1) * 0x01010101;
    if (word < words.length && (words[word] ^ (otherWords[word] & otherBits)) === noChange)
      continue;
    if (count + 5 > runs.length) runs = doubled(runs);
    for (let i = 4 * word; i < 4 * word + 4 && i < data.length; i++) {
      if ((data[i] ^ (otherData[i] & otherBits)) === (count & 1)) continue;
      runs[count++] = i - start;
      start = i;
    }
  }
  runs[count++] = data.length - start;
  return runs.slice(0, count);
}

function doubled(runs: Uint32Array): Uint32Array<ArrayBuffer> {
  const longer = new Uint32Array(2 * runs.length);
  longer.set(runs);
  return longer;
}

export function fromRuns(runs: ArrayLike<number>, { width, height }: Size): Mask {
  const mask = createMask(width, height);
  for (let i = 0, start = 0; i < runs.length; start += runs[i++]) {
    if (i % 2 === 1) mask.data.fill(1, start, start + runs[i]);
  }
  return mask;
}

/** Swaps inside and outside along every second run, in place. This undoes `changedRuns`. */
export function toggleRuns(mask: Mask, runs: ArrayLike<number>): Mask {
  const { data } = mask;
  for (let i = 1, start = runs[0]; i < runs.length; start += runs[i] + runs[i + 1], i += 2) {
    for (let at = start, end = start + runs[i]; at < end; at++) data[at] ^= 1;
  }
  return mask;
}
