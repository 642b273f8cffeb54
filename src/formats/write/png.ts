import { zlibSync } from 'fflate';
import type { Mask } from '../../region/mask.ts';
import { bytesOf, concatenate, swapBytes, textBytes, viewOf } from '../bytes.ts';
import { joinPng } from '../png-chunks.ts';
import { fittingProfile, interleave, type Bitmap } from './bitmap.ts';

/** PNG's colour type for one, two, three and four planes. */
const COLOUR_TYPES = [0, 4, 2, 6];
const FILTER_UP = 2;
/** With its closing zero, and another for the method of compression. */
const PROFILE_NAME = textBytes('ICC profile\0\0');

/** Grey, or red, green and blue; either may be followed by alpha. 16-bit planes give 16 bits. */
export function writePng(
  bitmap: Bitmap<Uint8Array | Uint8ClampedArray | Uint16Array>,
): Uint8Array<ArrayBuffer> {
  const { width, height, planes } = bitmap;
  const sampleSize = planes[0].BYTES_PER_ELEMENT;
  const length = width * height * planes.length;
  const samples = bytesOf(
    interleave(planes, new (sampleSize === 2 ? Uint16Array : Uint8Array)(length)),
  );
  if (sampleSize === 2) swapBytes(samples, 2);

  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  header.set([8 * sampleSize, COLOUR_TYPES[planes.length - 1]], 8);
  // On photos, higher levels take several times as long to save a few per cent.
  const data = zlibSync(filterRows(samples, height), { level: 1 });
  const profile = fittingProfile(bitmap);
  return joinPng([
    { type: 'IHDR', data: header },
    ...(profile ? [{ type: 'iCCP', data: concatenate([PROFILE_NAME, zlibSync(profile)]) }] : []),
    { type: 'IDAT', data },
  ]);
}

/** White on black. */
export function writeMaskPng({ width, height, data }: Mask): Uint8Array<ArrayBuffer> {
  return writePng({ width, height, planes: [data.map((inside) => inside * 255)] });
}

function filterRows(samples: Uint8Array, height: number): Uint8Array {
  const rowLength = samples.length / height;
  const filtered = new Uint8Array(samples.length + height);
  filtered.set(samples.subarray(0, rowLength), 1);
  for (let from = rowLength, to = rowLength + 1; from < samples.length;) {
    filtered[to++] = FILTER_UP;
    for (const end = from + rowLength; from < end; from++) {
      filtered[to++] = samples[from] - samples[from - rowLength];
    }
  }
  return filtered;
}
