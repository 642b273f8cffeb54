import type { Size } from '../../region/geometry.ts';
import { spanOf, viewOf } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged, unsupported } from '../refusals.ts';
import { turnUpright } from './orient.ts';
import { fileOf, type Picture, type PictureFile, type Pixels } from './picture.ts';
import { deinterleave, stretchToByte, toAlpha } from './planes.ts';
import { unpackRows } from './samples.ts';

const FILE_HEADER_LENGTH = 14;
/** The length of the oldest header, which has narrower fields and palette entries. */
const CORE_HEADER_LENGTH = 12;
const MASKS_OFFSET = 54;
const CODING = { plain: 0, runs8: 1, runs4: 2, masks: 3, masksWithAlpha: 6 };
const DEPTHS_BY_CODING: Partial<Record<number, number[]>> = {
  [CODING.plain]: [1, 2, 4, 8, 16, 24, 32],
  [CODING.runs8]: [8],
  [CODING.runs4]: [4],
  [CODING.masks]: [16, 32],
  [CODING.masksWithAlpha]: [16, 32],
};
const ESCAPE = { endOfRow: 0, end: 1, jump: 2 };
/** EXIF's code for rows that are stored from the bottom up. */
const BOTTOM_UP = 4;

interface Header extends Size {
  length: number;
  bits: number;
  coding: number;
  topDown: boolean;
  rowBytes: number;
}

export function open(bytes: Uint8Array): PictureFile {
  const header = readHeader(viewOf(bytes));
  const { width, height, bits, topDown } = header;
  const start = viewOf(bytes).getUint32(10, true);
  const [head, data] = [spanOf(bytes, 0, start), bytes.subarray(start)];
  const stored = {
    width,
    height,
    ...(bits <= 8 ? readIndexed(head, data, header) : readColours(head, data, header)),
    orientation: topDown ? 1 : BOTTOM_UP,
    format: `${bits}-bit BMP`,
  };
  // The order of the rows is no turn that a user has ever seen.
  return fileOf({ ...turnUpright(stored), orientation: undefined });
}

function readHeader(view: DataView): Header {
  const length = view.getUint32(FILE_HEADER_LENGTH, true);
  const [width, rows, bits, coding] =
    length === CORE_HEADER_LENGTH
      ? [view.getUint16(18, true), view.getUint16(20, true), view.getUint16(24, true), CODING.plain]
      : [
          view.getInt32(18, true),
          view.getInt32(22, true),
          view.getUint16(28, true),
          length >= 20 ? view.getUint32(30, true) : CODING.plain,
        ];
  checkImageSize(width, Math.abs(rows));
  if (!DEPTHS_BY_CODING[coding]?.includes(bits)) {
    throw unsupported(`compression ${coding} at ${bits} bits`, 'Convert it to PNG.');
  }
  const rowBytes = 4 * Math.ceil((width * bits) / 32);
  return { length, width, height: Math.abs(rows), bits, coding, topDown: rows < 0, rowBytes };
}

function readIndexed(
  head: Uint8Array,
  data: Uint8Array,
  header: Header,
): Pick<Pixels, 'planes' | 'palette'> {
  const { length, width, height, bits, coding, rowBytes } = header;
  const entrySize = length === CORE_HEADER_LENGTH ? 3 : 4;
  const entries = head.subarray(FILE_HEADER_LENGTH + length);
  const count = Math.min(2 ** bits, Math.floor(entries.length / entrySize));
  const [blue, green, red] = deinterleave(entries.subarray(0, count * entrySize), entrySize);
  const indices =
    coding === CODING.plain
      ? unpackRows(data, { bits, rows: height, rowLength: width, rowBytes })
      : unpackRuns(data, header);
  return { planes: [indices], palette: [red, green, blue] };
}

/** Pixels that the runs pass over get index 0. */
function unpackRuns(data: Uint8Array, { width, height, bits }: Header): Uint8Array {
  const indices = new Uint8Array(width * height);
  const indexIn = (byte: number, i: number): number =>
    bits === 8 ? byte : i % 2 ? byte & 15 : byte >> 4;
  for (let from = 0, x = 0, y = 0; y < height;) {
    const [count, code] = spanOf(data, (from += 2) - 2, 2);
    if (count > 0) {
      for (let i = 0; i < count && x < width; i++) indices[y * width + x++] = indexIn(code, i);
    } else if (code === ESCAPE.end) {
      break;
    } else if (code === ESCAPE.endOfRow) {
      [x, y] = [0, y + 1];
    } else if (code === ESCAPE.jump) {
      const [across, up] = spanOf(data, (from += 2) - 2, 2);
      [x, y] = [x + across, y + up];
    } else {
      const literal = spanOf(data, from, 2 * Math.ceil((code * bits) / 16));
      for (let i = 0; i < code && x < width; i++) {
        indices[y * width + x++] = indexIn(literal[(i * bits) >> 3], i);
      }
      from += literal.length;
    }
  }
  return indices;
}

function readColours(
  head: Uint8Array,
  data: Uint8Array,
  header: Header,
): Pick<Picture, 'planes' | 'alpha' | 'range'> {
  const [red, green, blue, opacity] = channelMasks(head, header);
  const fields = [red, green, blue].map((mask) => readField(data, header, mask));
  const deepest = Math.max(8, ...fields.map(({ bits }) => bits));
  const planes = fields.map(({ values, bits }) => {
    if (deepest > 8) return values;
    return bits === 8 ? values : stretchToByte(values, bits);
  });
  const cover = opacity ? readField(data, header, opacity) : undefined;
  // Many programs declare an alpha channel and leave it at zero.
  const alpha = cover?.values.some(Boolean)
    ? toAlpha(cover.values, 2 ** cover.bits - 1)
    : undefined;
  return { planes, alpha, range: [0, 2 ** deepest - 1] };
}

/** Which bits of a pixel hold red, green, blue and perhaps alpha. */
function channelMasks(head: Uint8Array, { length, bits, coding }: Header): number[] {
  if (coding === CODING.plain)
    return bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const count = coding === CODING.masksWithAlpha || length >= 56 ? 4 : 3;
  const view = viewOf(spanOf(head, MASKS_OFFSET, 4 * count));
  return Array.from({ length: count }, (_, i) => view.getUint32(4 * i, true));
}

function readField(
  data: Uint8Array,
  { width, height, rowBytes, bits: pixelBits }: Header,
  mask: number,
): { values: Uint8Array | Uint16Array; bits: number } {
  const shift = 31 - Math.clz32(mask & -mask);
  const bits = 32 - Math.clz32(mask) - shift;
  if (mask === 0 || bits > 16) throw damaged('its colour masks are invalid');
  const size = pixelBits / 8;
  spanOf(data, 0, (height - 1) * rowBytes + width * size);
  const values = new (bits > 8 ? Uint16Array : Uint8Array)(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * rowBytes; x < width; x++, from += size) {
      let pixel = 0;
      for (let byte = 0; byte < size; byte++) pixel |= data[from + byte] << (8 * byte);
      values[to++] = (pixel & mask) >>> shift;
    }
  }
  return { values, bits };
}
