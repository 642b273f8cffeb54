import { concatenate, hasText, spanOf, textAt, textBytes, viewOf } from './bytes.ts';
import { crc32 } from './crc32.ts';
import { damaged } from './refusals.ts';

export interface Chunk {
  type: string;
  data: Uint8Array;
}

const SIGNATURE = '\x89PNG\r\n\x1a\n';

/** The chunks before IEND. */
export function splitPng(bytes: Uint8Array): Chunk[] {
  if (!hasText(bytes, 0, SIGNATURE)) throw damaged('the signature is wrong');
  const chunks: Chunk[] = [];
  for (let offset = SIGNATURE.length; ;) {
    const length = viewOf(spanOf(bytes, offset, 4)).getUint32(0);
    const body = spanOf(bytes, offset + 4, length + 8);
    const type = textAt(body, 0, 4);
    if (type === 'IEND') return chunks;
    if (crc32(body.subarray(0, -4)) === viewOf(body).getUint32(length + 4)) {
      chunks.push({ type, data: body.subarray(4, -4) });
    } else if (!/^(tEXt|zTXt|iTXt|iCCP|tIME|pHYs)$/.test(type)) {
      throw damaged('a checksum is wrong');
    }
    offset += length + 12;
  }
}

export function joinPng(chunks: Chunk[]): Uint8Array<ArrayBuffer> {
  const parts = [...chunks, { type: 'IEND', data: new Uint8Array() }].map(({ type, data }) => {
    const chunk = concatenate([new Uint8Array(4), textBytes(type), data, new Uint8Array(4)]);
    viewOf(chunk).setUint32(0, data.length);
    viewOf(chunk).setUint32(8 + data.length, crc32(chunk.subarray(4, -4)));
    return chunk;
  });
  return concatenate([textBytes(SIGNATURE), ...parts]);
}
