import { spanOf, textAt, viewOf } from '../bytes.ts';
import { damaged } from '../refusals.ts';

/** A part of an ISO media file, such as AVIF or JP2. */
export interface MediaBox {
  type: string;
  data: Uint8Array;
}

export function* boxesIn(bytes: Uint8Array): Generator<MediaBox> {
  for (let offset = 0; offset + 8 <= bytes.length;) {
    const declared = viewOf(bytes).getUint32(offset);
    // 1 stands for a size in 64 bits, and 0 for the rest of the file.
    const [head, size] =
      declared === 1
        ? [16, Number(viewOf(bytes).getBigUint64(offset + 8))]
        : [8, declared || bytes.length - offset];
    yield { type: textAt(bytes, offset + 4, 4), data: spanOf(bytes, offset + head, size - head) };
    offset += size;
  }
}

export function findBox(bytes: Uint8Array, type: string): Uint8Array {
  for (const box of boxesIn(bytes)) if (box.type === type) return box.data;
  throw damaged(`its ${type} box is missing`);
}
