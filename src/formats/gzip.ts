import { Gunzip } from 'fflate';
import { viewOf } from './bytes.ts';
import { crc32 } from './crc32.ts';
import { checkUnpackedSize } from './limits.ts';
import { damaged } from './refusals.ts';

/** Deflate expands at most about this much. */
const LARGEST_RATIO = 1040;
const TRAILER_LENGTH = 8;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The first `length` bytes of a gzip file, or as many as can be unpacked. */
export function gunzipStart(packed: Uint8Array, length: number): Uint8Array {
  const start = new Uint8Array(length);
  let filled = 0;
  const stream = new Gunzip((piece) => {
    if (filled < length) start.set(piece.subarray(0, length - filled), filled);
    filled += piece.length;
  });
  // Small steps for a header, so that little more than it is unpacked.
  const step = Math.min(2 ** 16, Math.max(length, 1));
  try {
    for (let offset = 0; offset < packed.length && filled < length; offset += step) {
      stream.push(packed.subarray(offset, offset + step), offset + step >= packed.length);
    }
  } catch {
    // The caller finds the data too short.
  }
  return start.subarray(0, filled);
}

/** Unpacks a gzip file that should hold `length` bytes, and verifies its checksum. */
export function gunzip(packed: Uint8Array, length: number): Uint8Array {
  checkUnpackedSize(length);
  const unpacked = length <= LARGEST_RATIO * packed.length && gunzipStart(packed, length);
  if (!unpacked || unpacked.length < length) throw damaged('the compressed data end early');
  // The trailer covers the last member alone, if several were joined, and any padding with it.
  const trailer = viewOf(packed.subarray(-TRAILER_LENGTH));
  if (trailer.getUint32(4, true) === length && trailer.getUint32(0, true) !== crc32(unpacked)) {
    throw damaged('the compressed data do not match their checksum');
  }
  return unpacked;
}
