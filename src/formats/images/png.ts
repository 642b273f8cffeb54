import type { Size } from '../../region/geometry.ts';
import { concatenate, spanOf, viewOf } from '../bytes.ts';
import { inflateZlib } from '../inflate.ts';
import { checkImageSize, MAX_PROFILE_BYTES } from '../limits.ts';
import { type Chunk, joinPng, splitPng } from '../png-chunks.ts';
import { damaged } from '../refusals.ts';
import { compileCodec } from '../wasm.ts';
import { checkedBox, composeFrame, type Step } from './animation.ts';
import { decodeRgba } from './codecs/png-codec.ts';
import { exifOrientation } from './exif.ts';
import type { Picture, PictureFile, Pixels } from './picture.ts';
import { deinterleave, splitRgba } from './planes.ts';

const INDEXED = 3;
const DEPTHS_BY_COLOUR_TYPE: Partial<Record<number, number[]>> = {
  0: [1, 2, 4, 8, 16],
  2: [8, 16],
  [INDEXED]: [1, 2, 4, 8],
  4: [8, 16],
  6: [8, 16],
};
const DISPOSALS = ['keep', 'clear', 'restore'] as const;

export async function open(bytes: Uint8Array): Promise<PictureFile> {
  const chunks = splitPng(bytes);
  const { depth, indexed, size } = readHeader(chunks);
  const codec = await compileCodec('png');
  const steps = find(chunks, 'acTL') ? readSteps(codec, chunks, size) : [];
  const read = (frame: number): Picture => ({
    ...(steps.length > 0 ? composeFrame(size, steps, frame) : decodeStill(codec, chunks)),
    format: `${depth}-bit ${indexed ? 'palette ' : ''}PNG`,
    orientation: exifOrientation(find(chunks, 'eXIf')),
    profile: readProfile(find(chunks, 'iCCP')),
  });
  return { ...size, channelCount: 3, frameCount: steps.length || 1, read };
}

/** A name, its closing zero and a method come before the packed profile. */
function readProfile(chunk: Uint8Array | undefined): Uint8Array | undefined {
  try {
    return chunk && inflateZlib(chunk.subarray(chunk.indexOf(0) + 2), MAX_PROFILE_BYTES);
  } catch {
    // The pixels are sound without it.
    return undefined;
  }
}

function find(chunks: Chunk[], type: string): Uint8Array | undefined {
  return chunks.find((chunk) => chunk.type === type)?.data;
}

function readHeader(chunks: Chunk[]): { size: Size; depth: number; indexed: boolean } {
  const header = find(chunks, 'IHDR');
  if (header?.length !== 13) throw damaged('the header is missing');
  const [width, height] = [viewOf(header).getUint32(0), viewOf(header).getUint32(4)];
  checkImageSize(width, height);
  const [depth, colourType] = header.subarray(8);
  if (!DEPTHS_BY_COLOUR_TYPE[colourType]?.includes(depth)) {
    throw damaged(`PNG has no colour type ${colourType} of depth ${depth}`);
  }
  if (!find(chunks, 'IDAT')) throw damaged('the pixel data are missing');
  return { size: { width, height }, depth, indexed: colourType === INDEXED };
}

function decodeStill(codec: WebAssembly.Module, chunks: Chunk[]): Pixels {
  const { size, depth, indexed } = readHeader(chunks);
  const pixelChunks = chunks.filter(({ type }) => /^(IHDR|PLTE|tRNS|IDAT)$/.test(type));
  if (indexed) return { ...size, ...decodeIndexed(codec, pixelChunks) };
  const bits = depth < 16 ? 8 : 16;
  return { ...size, ...splitRgba(decodeRgba(codec, joinPng(pixelChunks), bits), 2 ** bits - 1) };
}

/** A mask's labels are its indices. The codec gives only colours, so it is handed a grey ramp. */
function decodeIndexed(
  codec: WebAssembly.Module,
  chunks: Chunk[],
): Pick<Pixels, 'planes' | 'alpha' | 'palette'> {
  const colours = find(chunks, 'PLTE');
  if (!colours || colours.length % 3) throw damaged('the palette is missing');
  const ramp = new Uint8Array(3 * 256).map((_, i) => i / 3);
  const ramped = chunks.map(({ type, data }) => ({ type, data: type === 'PLTE' ? ramp : data }));
  const { planes, alpha } = splitRgba(decodeRgba(codec, joinPng(ramped), 8));
  return { planes: [planes[0]], alpha, palette: deinterleave(new Uint8Array(colours), 3) };
}

/** The codec knows no animation, so each frame is handed to it as a file of its own. */
function readSteps(codec: WebAssembly.Module, chunks: Chunk[], size: Size): Step[] {
  const shared = chunks.filter(({ type }) => type === 'PLTE' || type === 'tRNS');
  const coding = chunks[0].data.subarray(8);
  const frames: { control: Uint8Array; parts: Chunk[] }[] = [];
  for (const { type, data } of chunks) {
    if (type === 'fcTL') frames.push({ control: spanOf(data, 0, 26), parts: [] });
    if (type === 'IDAT') frames.at(-1)?.parts.push({ type, data });
    if (type === 'fdAT') frames.at(-1)?.parts.push({ type: 'IDAT', data: data.subarray(4) });
  }
  return frames.map(({ control, parts }) => {
    const [width, height, x, y] = [4, 8, 12, 16].map((at) => viewOf(control).getUint32(at));
    const header = { type: 'IHDR', data: concatenate([control.subarray(4, 12), coding]) };
    return {
      box: checkedBox({ x, y, width, height }, size),
      disposal: DISPOSALS[control[24]],
      blend: control[25] === 1,
      read: () => decodeStill(codec, [header, ...shared, ...parts]),
    };
  });
}
