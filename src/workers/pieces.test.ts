import { isDeepStrictEqual } from 'node:util';
import { serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { PIECE_BYTES, piecesOf, putPiece } from './pieces.ts';

test('a value arrives whole in small pieces, and the sender keeps its own', () => {
  const make = () => ({
    width: 3,
    labels: new Map([['a', 1]]),
    missing: null,
    small: Uint16Array.of(1, 2),
    channels: [{ values: new Float64Array(PIECE_BYTES / 4 + 5).map((_, i) => i) }],
    bytes: Buffer.alloc(PIECE_BYTES + 9, 'fpca').subarray(2),
  });
  const [sent, received] = [make(), { image: 'the one before' }];
  for (const piece of piecesOf('image', sent)) {
    expect(serialize(piece).length).toBeLessThan(PIECE_BYTES + 200);
    const transfer = piece.slice ? [piece.slice.buffer] : [];
    putPiece(received, structuredClone(piece, { transfer }));
  }
  expect(isDeepStrictEqual(sent, make())).toBe(true);
  expect(isDeepStrictEqual(received.image, { ...sent, bytes: new Uint8Array(sent.bytes) })).toBe(
    true,
  );
});
