import { concatenate, spanOf, viewOf } from '../../bytes.ts';
import { damaged, loaded, unsupported } from '../../refusals.ts';
import { unpackBits } from '../codecs/pack-bits.ts';
import type { Pixels } from '../picture.ts';
import { readSamples } from '../samples.ts';
import { CONVERT, type Encoding } from './encoding.ts';

/** A frame's samples as its codec gives them. */
export interface Cells extends Pixels {
  /** How many bits are the sample, where the codec knows better than the header. */
  bits?: number;
  /** The codec has turned the colours into RGB. */
  isRgb?: boolean;
}

interface Compression {
  name: string;
  decode(stream: Uint8Array, encoding: Encoding): Cells | Promise<Cells>;
}

const ITEM = 0xe000fffe;
const END_OF_ITEMS = 0xe0ddfffe;
/** How a JPEG stream, a JPEG 2000 codestream and a JP2 file start. */
const STREAM_START = /^(255,216,255|255,79,255,81|0,0,0,12$)/;

const rle: Compression = { name: 'RLE', decode: decodeRle };
const jpeg: Compression = {
  name: 'JPEG',
  async decode(stream, { photometric }) {
    const { createJpegDecoder } = await loaded(import('../codecs/jpeg-lossy.ts'));
    const decodeJpeg = await createJpegDecoder();
    return { ...(await decodeJpeg(stream, photometric === 'RGB')), isRgb: true };
  },
};
const losslessJpeg: Compression = {
  name: 'lossless JPEG',
  decode: async (stream) =>
    (await loaded(import('../codecs/jpeg-lossless.ts'))).decodeLosslessJpeg(stream),
};
const jpegLs: Compression = {
  name: 'JPEG-LS',
  decode: async (stream) => (await loaded(import('../codecs/jpeg-ls.ts'))).decodeJpegLs(stream),
};
const jpeg2000: Compression = {
  name: 'JPEG 2000',
  decode: async (stream) => (await loaded(import('../codecs/jpeg-2000.ts'))).decodeJpeg2000(stream),
};

/** By what follows 1.2.840.10008.1.2. in the transfer syntax. */
const COMPRESSIONS: Partial<Record<string, Compression>> = {
  '5': rle,
  '4.50': jpeg,
  '4.51': jpeg,
  '4.53': jpeg,
  '4.55': jpeg,
  '4.57': losslessJpeg,
  '4.70': losslessJpeg,
  '4.80': jpegLs,
  '4.81': jpegLs,
  '4.90': jpeg2000,
  '4.91': jpeg2000,
  '4.201': jpeg2000,
  '4.202': jpeg2000,
  '4.203': jpeg2000,
};

export function compressionOf(syntax: string): Compression {
  const compression = COMPRESSIONS[syntax.replace('1.2.840.10008.1.2.', '')];
  if (compression) return compression;
  if (!syntax) throw damaged('it does not say how its pixels are compressed');
  const isVideo = /\.4\.10\d/.test(syntax);
  throw unsupported(isVideo ? 'video compression' : `the transfer syntax ${syntax}`, CONVERT);
}

/** The compressed bytes of one frame, which may be spread over several fragments. */
export function frameStream(
  file: Uint8Array,
  { element, frameCount }: Encoding,
  frame: number,
): Uint8Array {
  // The first item is a table of offsets, which may be empty.
  const fragments = readItems(file, element.dataOffset).slice(1);
  if (fragments.length === frameCount) return fragments[frame];
  const starts = [...fragments.keys()].filter(
    (index) => index === 0 || STREAM_START.test(fragments[index].subarray(0, 4).join()),
  );
  if (starts.length !== frameCount) {
    throw damaged(`it declares ${frameCount} frames and holds ${starts.length}`);
  }
  return concatenate(fragments.slice(starts[frame], starts[frame + 1]));
}

function readItems(file: Uint8Array, start: number): Uint8Array[] {
  const items: Uint8Array[] = [];
  for (let offset = start; offset < file.length;) {
    const head = viewOf(spanOf(file, offset, 8));
    if (head.getUint32(0, true) === END_OF_ITEMS) break;
    if (head.getUint32(0, true) !== ITEM) throw damaged('its pixel data are invalid');
    items.push(spanOf(file, offset + 8, head.getUint32(4, true)));
    offset += 8 + head.getUint32(4, true);
  }
  return items;
}

/** One segment holds one byte of one sample for every pixel, the highest byte first. */
function decodeRle(stream: Uint8Array, { width, height, samples, type }: Encoding): Cells {
  const header = viewOf(spanOf(stream, 0, 64));
  const [size, count] = [type.bits / 8, width * height];
  const segments = header.getUint32(0, true);
  if (segments !== samples * size) throw damaged('its RLE segments do not match its depth');
  const planes = Array.from({ length: samples }, (_, sample) => {
    const bytes = new Uint8Array(count * size);
    for (let byte = 0; byte < size; byte++) {
      const segment = sample * size + byte + 1;
      const end = segment < segments ? header.getUint32(4 * segment + 4, true) : undefined;
      const unpacked = unpackBits(stream.subarray(header.getUint32(4 * segment, true), end), count);
      for (let i = 0; i < count; i++) bytes[i * size + byte] = unpacked[i];
    }
    return readSamples(bytes, { ...type, littleEndian: false }, count);
  });
  return { width, height, planes };
}
