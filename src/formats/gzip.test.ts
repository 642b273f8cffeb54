import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { isInputError } from '../fpca/errors.ts';
import { gunzipWhole } from './gzip.ts';

const members = fc.array(fc.uint8Array({ size: 'large' }), {
  minLength: 1,
  maxLength: 40,
  size: 'max',
});

test('any number of members unpack to what zlib packed', () => {
  const property = fc.property(members, (parts) => {
    const packed = Buffer.concat(parts.map((part) => gzipSync(part)));
    expect(Buffer.concat(parts).equals(gunzipWhole(packed, 1e6))).toBe(true);
  });
  fc.assert(property, { numRuns: 30 });
});

test('a changed or shortened file gives its true content or a refusal', () => {
  const content = Buffer.from('name,a,b\nA,1,2\n'.repeat(20));
  const packed = gzipSync(content);
  const place = fc.nat(packed.length - 1);
  const property = fc.property(
    place,
    fc.nat(255),
    fc.option(place, { freq: 2 }),
    (at, byte, end) => {
      const spoilt = Uint8Array.from(packed)
        .fill(byte, at, at + 1)
        .subarray(0, (end ?? Infinity) + 1);
      let outcome;
      try {
        outcome = content.equals(gunzipWhole(spoilt, 1e6));
      } catch (error) {
        outcome = isInputError(error);
      }
      expect(outcome).toBe(true);
    },
  );
  fc.assert(property, { numRuns: 300 });
});

test('the limit holds whatever length the file declares', () => {
  const packed = gzipSync(new Uint8Array(3 * 2 ** 20));
  packed.writeUInt32LE(1, packed.length - 4);
  expect(() => gunzipWhole(packed, 2 ** 20)).toThrow('above the limit of 1 MB');
});
