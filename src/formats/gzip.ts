import { Gunzip } from 'fflate';
import { isInputError } from '../fpca/errors.ts';
import { viewOf } from './bytes.ts';
import { crc32 } from './crc32.ts';
import { checkUnpackedSize } from './limits.ts';
import { damaged } from './refusals.ts';

/** Deflate expands at most about this much. */
const LARGEST_RATIO = 1040;
const TRAILER_LENGTH = 8;
const STEP = 2 ** 14;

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

/**
 * Unpacks a gzip file of one member or, as bgzip writes, many. The lengths that it declares may be
 * false, so a first pass measures it and keeps nothing.
 */
export function gunzipWhole(packed: Uint8Array, maxLength: number): Uint8Array {
  let length = 0;
  const ends: { packed: number; unpacked: number }[] = [];
  stream(
    packed,
    (piece) => {
      length += piece.length;
      checkUnpackedSize(length, maxLength);
    },
    (offset) => ends.push({ packed: offset, unpacked: length }),
  );
  ends.push({ packed: packed.length, unpacked: length });

  const whole = new Uint8Array(length);
  let filled = 0;
  stream(packed, (piece) => {
    whole.set(piece, filled);
    filled += piece.length;
  });
  ends.forEach((end, member) => {
    const content = whole.subarray(ends[member - 1]?.unpacked, end.unpacked);
    const trailer = end.packed - TRAILER_LENGTH;
    if (trailer < 0 || viewOf(packed).getUint32(trailer, true) !== crc32(content)) {
      throw damaged('the compressed data do not match their checksum');
    }
  });
  return whole;
}

function stream(
  packed: Uint8Array,
  onPiece: (piece: Uint8Array) => void,
  onMember?: (offset: number) => void,
): void {
  const unpacker = new Gunzip(onPiece);
  unpacker.onmember = onMember;
  try {
    for (let at = 0; at < packed.length; at += STEP) {
      unpacker.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    }
  } catch (error) {
    throw isInputError(error) ? error : damaged('the compressed data are invalid');
  }
}
