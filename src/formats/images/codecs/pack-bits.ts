import { spanOf } from '../../bytes.ts';

/** Unpacks exactly `length` bytes of the run-length code of TIFF and DICOM. */
export function unpackBits(packed: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  for (let from = 0, to = 0; to < length;) {
    const [code, byte] = spanOf(packed, from++, 2);
    if (code < 128) {
      const count = Math.min(code + 1, length - to);
      output.set(spanOf(packed, from, count), to);
      from += count;
      to += count;
    } else if (code > 128) {
      output.fill(byte, to, (to += 257 - code));
      from++;
    }
  }
  return output;
}
