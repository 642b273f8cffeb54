import type { NumericArray } from '../../../fpca/types.ts';
import { spanOf, swapBytes } from '../../bytes.ts';
import { arrayLike, splitSamples } from '../planes.ts';
import { readSamples } from '../samples.ts';
import type { Encoding } from './encoding.ts';

/** The cells of one uncompressed frame. */
export function readNativeFrame(
  file: Uint8Array,
  encoding: Encoding,
  frame: number,
): NumericArray[] {
  const { element, type, width, height, samples, planar, photometric, frameCount } = encoding;
  let data = spanOf(file, element.dataOffset, element.length);
  if (!type.littleEndian && type.bits <= 8 && element.vr === 'OW') {
    data = new Uint8Array(data);
    swapBytes(data, 2);
  }
  // A file that was decompressed may still name the subsampling that it once had.
  const fullLength = (frameCount * width * height * samples * type.bits) / 8;
  const isSubsampled = photometric === 'YBR_FULL_422' && data.length < fullLength;
  const count = width * height * (isSubsampled ? 2 : samples);
  spanOf(data, 0, (frameCount * count * type.bits) / 8);
  if (type.bits === 1) return splitSamples(readBits(data, frame * count, count), samples, planar);
  const cells = readSamples(data.subarray((frame * count * type.bits) / 8), type, count);
  return isSubsampled ? spreadChroma(cells) : splitSamples(cells, samples, planar);
}

/** Lowest bit first, with no padding between rows or frames. */
function readBits(data: Uint8Array, first: number, count: number): Uint8Array {
  return new Uint8Array(count).map(
    (_, i) => (data[Math.floor((first + i) / 8)] >> ((first + i) % 8)) & 1,
  );
}

/** Each two pixels are stored as their two lumas, then the Cb and Cr that they share. */
function spreadChroma(cells: NumericArray): NumericArray[] {
  const [luma, cb, cr] = [0, 1, 2].map(() => arrayLike(cells, cells.length / 2));
  for (let i = 0; i < luma.length; i++) {
    const pair = 4 * (i >> 1);
    luma[i] = cells[pair + (i % 2)];
    cb[i] = cells[pair + 2];
    cr[i] = cells[pair + 3];
  }
  return [luma, cb, cr];
}
