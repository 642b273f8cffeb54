import { Inflate } from 'fflate';
import { concatenate } from './bytes.ts';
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
