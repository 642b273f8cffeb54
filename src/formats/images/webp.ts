import create, { type WebPModule } from '@jsquash/webp/codec/dec/webp_dec.js';
import type { Size } from '../../region/geometry.ts';
import { concatenate, spanOf, textAt, textBytes, viewOf } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';
import { startCodec } from '../wasm.ts';
import { checkedBox, composeFrame, type Step } from './animation.ts';
import { exifOrientation } from './exif.ts';
import type { Picture, PictureFile, Pixels } from './picture.ts';
import { splitRgba } from './planes.ts';

interface Chunk {
  type: string;
  data: Uint8Array;
}

const FRAME_HEADER_LENGTH = 16;
const FRAME_FLAG = { clear: 1, replace: 2 };

export async function open(bytes: Uint8Array): Promise<PictureFile> {
  const chunks = chunksIn(spanOf(bytes, 12, viewOf(bytes).getUint32(4, true) - 4));
  const size = sizeOf(chunks[0]);
  const codec = await startCodec<WebPModule>('webp', create);
  const steps = chunks
    .filter(({ type }) => type === 'ANMF')
    .map(({ data }) => readStep(codec, data, size));
  const find = (type: string): Uint8Array | undefined =>
    chunks.find((chunk) => chunk.type === type)?.data;
  const read = (frame: number): Picture => ({
    ...(steps.length > 0 ? composeFrame(size, steps, frame) : decodeStill(codec, bytes, chunks)),
    format: 'WebP',
    orientation: exifOrientation(find('EXIF')),
    profile: find('ICCP'),
  });
  return { ...size, channelCount: 3, frameCount: steps.length || 1, read };
}

function chunksIn(bytes: Uint8Array): Chunk[] {
  const chunks: Chunk[] = [];
  for (let offset = 0; offset + 8 <= bytes.length;) {
    const length = viewOf(bytes).getUint32(offset + 4, true);
    chunks.push({ type: textAt(bytes, offset, 4), data: spanOf(bytes, offset + 8, length) });
    offset += 8 + length + (length % 2);
  }
  return chunks;
}

function sizeOf({ type, data }: Chunk): Size {
  const view = viewOf(data);
  let [width, height] = [0, 0];
  if (type === 'VP8X') [width, height] = [4, 7].map((at) => 1 + uint24(data, at));
  if (type === 'VP8 ') [width, height] = [6, 8].map((at) => view.getUint16(at, true) & 0x3fff);
  if (type === 'VP8L') {
    [width, height] = [0, 14].map((shift) => 1 + ((view.getUint32(1, true) >> shift) & 0x3fff));
  }
  checkImageSize(width, height);
  return { width, height };
}

function uint24(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16);
}

function decodeStill(codec: WebPModule, file: Uint8Array, chunks: Chunk[]): Pixels {
  const decoded = codec.decode(file as Uint8Array<ArrayBuffer>);
  if (!decoded) throw damaged('the picture cannot be decoded');
  const { width, height, data } = decoded;
  return { width, height, ...splitRgba(data), lossy: chunks.some(({ type }) => type === 'VP8 ') };
}

/** The codec knows no animation, so each frame is handed to it as a file of its own. */
function readStep(codec: WebPModule, data: Uint8Array, size: Size): Step {
  const header = spanOf(data, 0, FRAME_HEADER_LENGTH);
  const [x, y, width, height] = [0, 3, 6, 9].map((at) => uint24(header, at));
  const body = data.subarray(FRAME_HEADER_LENGTH);
  return {
    box: checkedBox({ x: 2 * x, y: 2 * y, width: width + 1, height: height + 1 }, size),
    blend: !(header[15] & FRAME_FLAG.replace),
    disposal: header[15] & FRAME_FLAG.clear ? 'clear' : 'keep',
    read() {
      const start = textBytes('RIFF\0\0\0\0WEBPVP8X\x0a\0\0\0\x10\0\0\0');
      const file = concatenate([start, header.subarray(6, 12), body]);
      viewOf(file).setUint32(4, file.length - 8, true);
      return decodeStill(codec, file, chunksIn(body));
    },
  };
}
