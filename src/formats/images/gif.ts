import type { Size } from '../../region/geometry.ts';
import { concatenate, spanOf, viewOf } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';
import { composeFrame, type Step } from './animation.ts';
import { unpackLzw } from './codecs/lzw.ts';
import type { PictureFile, Pixels } from './picture.ts';
import { deinterleave, lookUp } from './planes.ts';

const BLOCK = { extension: 0x21, image: 0x2c, end: 0x3b };
const GRAPHIC_CONTROL = 0xf9;
const FLAG = { palette: 0x80, interlaced: 0x40 };
const DISPOSALS: Partial<Record<number, Step['disposal']>> = { 2: 'clear', 3: 'restore' };
/** The first row and the step of each pass of an interlaced picture. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

export function open(bytes: Uint8Array): PictureFile {
  const steps = readSteps(bytes);
  if (steps.length === 0) throw damaged('it holds no picture');
  // Viewers enlarge a screen that is too small for its frames.
  const size = {
    width: viewOf(bytes).getUint16(6, true),
    height: viewOf(bytes).getUint16(8, true),
  };
  for (const { box } of steps) {
    size.width = Math.max(size.width, box.x + box.width);
    size.height = Math.max(size.height, box.y + box.height);
  }
  checkImageSize(size.width, size.height);
  return {
    ...size,
    channelCount: 3,
    frameCount: steps.length,
    read: (frame) => ({ ...composeFrame(size, steps, frame), format: 'GIF' }),
  };
}

function readSteps(bytes: Uint8Array): Step[] {
  let offset = 0;
  const take = (length: number): Uint8Array => spanOf(bytes, (offset += length) - length, length);
  const takePalette = (flags: number): Uint8Array | undefined =>
    flags & FLAG.palette ? take(3 * (2 << (flags & 7))) : undefined;
  function takeParts(): Uint8Array[] {
    const parts = [];
    for (let [length] = take(1); length > 0; [length] = take(1)) parts.push(take(length));
    return parts;
  }

  const sharedPalette = takePalette(take(13)[10]);
  const steps: Step[] = [];
  let control: Uint8Array | undefined;
  while (offset < bytes.length) {
    const [block] = take(1);
    if (block === BLOCK.end) break;
    if (block === BLOCK.extension) {
      const [[label], [first]] = [take(1), takeParts()];
      if (label === GRAPHIC_CONTROL) control = first;
    } else if (block === BLOCK.image) {
      const header = take(9);
      const [x, y, width, height] = [0, 2, 4, 6].map((at) => viewOf(header).getUint16(at, true));
      const colours = takePalette(header[8]) ?? sharedPalette;
      const [[literalBits], parts] = [take(1), takeParts()];
      if (!colours || literalBits > 8) throw damaged('a frame has no palette');
      const [flags = 0, , , key] = control ?? [];
      const transparent = flags & 1 ? key : undefined;
      control = undefined;
      steps.push({
        box: { x, y, width, height },
        blend: transparent !== undefined,
        disposal: DISPOSALS[(flags >> 2) & 7] ?? 'keep',
        read() {
          const size = { width, height };
          const stored = unpackLzw(concatenate(parts), width * height, 'gif', literalBits);
          const indices = header[8] & FLAG.interlaced ? deinterlace(stored, size) : stored;
          return { ...size, ...withPalette(indices, colours, transparent) };
        },
      });
    } else if (block !== 0) {
      throw damaged('it holds a block of no known kind');
    }
  }
  return steps;
}

function deinterlace(stored: Uint8Array, { width, height }: Size): Uint8Array {
  const indices = new Uint8Array(stored.length);
  let from = 0;
  for (const [first, step] of PASSES) {
    for (let y = first; y < height; y += step) {
      indices.set(stored.subarray(from, (from += width)), y * width);
    }
  }
  return indices;
}

function withPalette(
  indices: Uint8Array,
  colours: Uint8Array,
  transparent: number | undefined,
): Pick<Pixels, 'planes' | 'palette' | 'alpha'> {
  // The transparent index may lie beyond the palette, where every entry counts as black.
  const padded = new Uint8Array(3 * 256);
  padded.set(colours);
  const opacity = new Uint8Array(256).map((_, index) => (index === transparent ? 0 : 255));
  return { planes: [indices], palette: deinterleave(padded, 3), alpha: lookUp(indices, opacity) };
}
