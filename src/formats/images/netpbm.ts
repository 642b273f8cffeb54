import type { NumericArray } from '../../fpca/types.ts';
import { spanOf } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';
import { fileOf, type PictureFile } from './picture.ts';
import { deinterleave, extent } from './planes.ts';
import { readSamples, unpackRows, wholeNumberArray } from './samples.ts';

const [LINE_FEED, RETURN, SPACE, HASH, ZERO] = [...'\n\r #0'].map((sign) => sign.charCodeAt(0));

/** PBM, PGM and PPM, as text (P1 to P3) or as bytes (P4 to P6). */
export function open(bytes: Uint8Array): PictureFile {
  let offset = 2;
  function skipComment(): void {
    if (bytes[offset] !== HASH) return;
    while (offset < bytes.length && ![LINE_FEED, RETURN].includes(bytes[offset])) offset++;
  }
  function takeNumber(longest = Infinity): number {
    for (skipComment(); bytes[offset] <= SPACE; skipComment()) offset++;
    const start = offset;
    let value = 0;
    while (offset - start < longest && bytes[offset] >= ZERO && bytes[offset] <= ZERO + 9) {
      value = 10 * value + bytes[offset++] - ZERO;
    }
    if (offset > start) return value;
    throw damaged(offset < bytes.length ? 'a value is not a whole number' : 'the data end early');
  }

  const code = bytes[1] - ZERO;
  const name = ['PPM', 'PBM', 'PGM'][code % 3];
  const [width, height] = [takeNumber(), takeNumber()];
  checkImageSize(width, height);
  const top = name === 'PBM' ? 1 : takeNumber();
  if (top < 1 || top > 65535) throw damaged(`its highest value is given as ${top}`);
  const channels = name === 'PPM' ? 3 : 1;
  const count = width * height * channels;
  const bits = name === 'PBM' ? 1 : top > 255 ? 16 : 8;

  let samples: NumericArray;
  if (code <= 3) {
    spanOf(bytes, offset, count);
    samples = wholeNumberArray([0, top], count);
    for (let i = 0; i < count; i++) {
      const value = takeNumber(bits === 1 ? 1 : Infinity);
      if (value > top) throw damaged(`a value lies above its stated highest, ${top}`);
      samples[i] = value;
    }
  } else {
    skipComment();
    // One blank ends the header, but a program on Windows may have written two.
    const size = bits === 1 ? Math.ceil(width / 8) * height : (count * bits) / 8;
    const isCrLf = bytes[offset] === RETURN && bytes.length === offset + 2 + size;
    const data = bytes.subarray(offset + (isCrLf ? 2 : 1));
    samples =
      bits === 1
        ? unpackRows(data, { bits, rows: height, rowLength: width, rowBytes: size / height })
        : readSamples(data, { kind: 'unsigned', bits, littleEndian: false }, count);
  }
  return fileOf({
    width,
    height,
    // In a PBM, 1 is black.
    planes: deinterleave(bits === 1 ? samples.map((bit) => 255 * (1 - bit)) : samples, channels),
    range: bits === 1 ? [0, 255] : [0, Math.max(top, extent([samples])[1])],
    format: `${bits}-bit ${name}`,
  });
}
