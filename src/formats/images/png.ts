import initialise, {
  decode as decodeRgba,
  decode_rgba16,
} from '@jsquash/png/codec/pkg/squoosh_png.js';
import { viewOf } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { type Chunk, joinPng, splitPng } from '../png-chunks.ts';
import { damaged } from '../refusals.ts';
import { compileCodec } from '../wasm.ts';
import { exifOrientation } from './exif.ts';
import { type Picture, PROFILE_NOTE } from './picture.ts';
import { deinterleave, extent, splitRgba } from './planes.ts';

const INDEXED = 3;
const DEPTHS_BY_COLOUR_TYPE: Partial<Record<number, number[]>> = {
  0: [1, 2, 4, 8, 16],
  2: [8, 16],
  [INDEXED]: [1, 2, 4, 8],
  4: [8, 16],
  6: [8, 16],
};

export async function decode(bytes: Uint8Array): Promise<Picture> {
  const chunks = splitPng(bytes);
  await initialise(await compileCodec('png'));
  return {
    ...decodeStill(chunks),
    orientation: exifOrientation(find(chunks, 'eXIf')),
    notes: find(chunks, 'iCCP') ? [PROFILE_NOTE] : [],
  };
}

function find(chunks: Chunk[], type: string): Uint8Array | undefined {
  return chunks.find((chunk) => chunk.type === type)?.data;
}

function decodeStill(chunks: Chunk[]): Picture {
  const { width, height, depth, indexed } = readHeader(chunks);
  const header = { width, height, format: `${depth}-bit ${indexed ? 'palette ' : ''}PNG` };
  const pixelChunks = chunks.filter(({ type }) => /^(IHDR|PLTE|tRNS|IDAT)$/.test(type));
  if (indexed) return { ...header, ...decodeIndexed(pixelChunks) };
  if (depth < 16) return { ...header, ...splitRgba(decodeRgba(joinPng(pixelChunks)).data) };
  const decoded = decode_rgba16(joinPng(pixelChunks));
  const samples = splitRgba(decoded.data, 65535);
  decoded.free();
  return { ...header, ...samples };
}

function readHeader(chunks: Chunk[]): {
  width: number;
  height: number;
  depth: number;
  indexed: boolean;
} {
  const header = find(chunks, 'IHDR');
  if (header?.length !== 13) throw damaged('the header is missing');
  const [width, height] = [viewOf(header).getUint32(0), viewOf(header).getUint32(4)];
  checkImageSize(width, height);
  const [depth, colourType] = header.subarray(8);
  if (!DEPTHS_BY_COLOUR_TYPE[colourType]?.includes(depth)) {
    throw damaged(`PNG has no colour type ${colourType} of depth ${depth}`);
  }
  if (!find(chunks, 'IDAT')) throw damaged('the pixel data are missing');
  return { width, height, depth, indexed: colourType === INDEXED };
}

/** A mask's labels are its indices. The codec gives only colours, so it is handed a grey ramp. */
function decodeIndexed(chunks: Chunk[]): Pick<Picture, 'planes' | 'alpha' | 'palette'> {
  const colours = find(chunks, 'PLTE');
  if (!colours || colours.length % 3) throw damaged('the palette is missing');
  const ramp = new Uint8Array(3 * 256).map((_, i) => i / 3);
  const ramped = chunks.map(({ type, data }) => ({ type, data: type === 'PLTE' ? ramp : data }));
  const { planes, alpha } = splitRgba(decodeRgba(joinPng(ramped)).data);
  const [indices] = planes;
  if (extent([indices])[1] >= colours.length / 3) throw damaged('the palette is too short');
  return { planes: [indices], alpha, palette: deinterleave(new Uint8Array(colours), 3) };
}
