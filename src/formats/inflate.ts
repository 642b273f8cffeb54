import { Inflate } from 'fflate';
import { concatenate, viewOf } from './bytes.ts';
import { damaged } from './refusals.ts';

/** Deflate expands at most about a thousandfold, so one step yields at most about 64 MB. */
const STEP = 2 ** 16;

/** Unpacks a raw deflate stream piece by piece, for as long as the caller keeps asking. */
export function* inflatePieces(packed: Uint8Array): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const stream = new Inflate((piece) => pieces.push(piece));
  for (let offset = 0; offset < packed.length; offset += STEP) {
    try {
      stream.push(packed.subarray(offset, offset + STEP), offset + STEP >= packed.length);
    } catch {
      throw damaged('the compressed data are invalid');
    }
    yield* pieces.splice(0);
  }
}

/** Unpacks a raw deflate stream. Returns undefined as soon as it outgrows `maxLength`. */
export function inflate(packed: Uint8Array, maxLength: number): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (const piece of inflatePieces(packed)) {
    length += piece.length;
    if (length > maxLength) return undefined;
    pieces.push(piece);
  }
  return concatenate(pieces);
}

/** Unpacks a zlib stream of at most `maxLength` bytes, and verifies its checksum. */
export function inflateZlib(packed: Uint8Array, maxLength: number): Uint8Array {
  const unpacked = inflate(packed.subarray(2), maxLength);
  if (unpacked) {
    const [checksum, view] = [adler32(unpacked), viewOf(packed)];
    // It ends the stream, which may be followed by padding.
    for (let at = packed.length - 4; at > 2; at--)
      if (view.getUint32(at) === checksum) return unpacked;
  }
  throw damaged('the compressed data do not match their checksum');
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length;) {
    // The sums stay below 2^31 over this many bytes.
    for (const end = Math.min(bytes.length, i + 2048); i < end; i++) high += low += bytes[i];
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}
