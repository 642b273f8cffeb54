import type { Size } from '../../../region/geometry.ts';
import { concatenate, hasText, spanOf, viewOf } from '../../bytes.ts';
import { checkImageSize } from '../../limits.ts';
import { damaged } from '../../refusals.ts';

export interface Segment {
  marker: number;
  data: Uint8Array;
}

export interface JpegHeader extends Size {
  /** The marker that starts the frame, which names the coding process. */
  process: number;
  bits: number;
  components: number;
  /** Some component has fewer samples than another. */
  subsampled: boolean;
  /** The last is the header of the first scan. */
  segments: Segment[];
  /** Where the coded data of the first scan start. */
  scanOffset: number;
}

export const MARKER = {
  baseline: 0xc0,
  extended: 0xc1,
  progressive: 0xc2,
  lossless: 0xc3,
  huffmanTables: 0xc4,
  end: 0xd9,
  scan: 0xda,
  restartInterval: 0xdd,
  jfif: 0xe0,
};

/** Starts each segment that holds a part of an ICC profile. */
export const PROFILE_LABEL = 'ICC_PROFILE\0';

/** SOF0 to SOF15 less three other markers in their range, and JPEG-LS's SOF55. */
const FRAME_MARKERS = [0, 1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15, 55].map((n) => 0xc0 + n);

/** Reads a JPEG or JPEG-LS stream up to its first scan, and checks the size that it declares. */
export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  const { segments, end: scanOffset } = segmentsUpToScan(bytes, 2);
  const frames = segments.filter(({ marker }) => FRAME_MARKERS.includes(marker));
  if (frames.length !== 1) throw damaged('the JPEG header is missing');
  const [{ marker: process, data }] = frames;
  const view = viewOf(spanOf(data, 0, 6));
  const [bits, height, width, components] = [
    data[0],
    view.getUint16(1),
    view.getUint16(3),
    data[5],
  ];
  checkImageSize(width, height);
  const subsampled = data.some((rate, i) => i > 7 && i % 3 === 1 && rate !== data[7]);
  return { process, bits, width, height, components, subsampled, segments, scanOffset };
}

/**
 * The stream without the harmless faults of its header, and with `added` first. libjpeg reports
 * only its first warning, so any of these would hide damage to the pixels.
 */
export function withTidyHeader(
  stream: Uint8Array,
  header: JpegHeader,
  added: Segment[],
): Uint8Array {
  const parts = [...added, ...header.segments].map(({ marker, data }) => {
    const length = data.length + 2;
    const part = concatenate([Uint8Array.of(0xff, marker, length >> 8, length), data]);
    // JFIF has only one major version, and a sequential scan covers all 64 coefficients.
    if (marker === MARKER.jfif && hasText(data, 0, 'JFIF\0')) part[9] = 1;
    if (marker === MARKER.scan && header.process !== MARKER.progressive) {
      part.set([0, 63, 0], part.length - 3);
    }
    return part;
  });
  return concatenate([stream.subarray(0, 2), ...parts, stream.subarray(header.scanOffset)]);
}

export function hasEnd(bytes: Uint8Array, { scanOffset }: JpegHeader): boolean {
  for (let at = bytes.length - 2; at >= scanOffset; at--) {
    if (bytes[at] === 0xff && bytes[at + 1] === MARKER.end) return true;
  }
  return false;
}

/** The application segments that start with `label`. */
export function findSegments({ segments }: JpegHeader, label: string): Uint8Array[] {
  return segments
    .filter(({ marker, data }) => marker >> 4 === 0xe && hasText(data, 0, label))
    .map(({ data }) => data);
}

export function segmentsUpToScan(
  bytes: Uint8Array,
  start: number,
): { segments: Segment[]; end: number } {
  const segments: Segment[] = [];
  for (let offset = start; ;) {
    const head = spanOf(bytes, offset, 4);
    const marker = head[1];
    if (head[0] !== 0xff || marker === 0xff || marker === 0) {
      offset++; // Padding between segments.
      continue;
    }
    const length = viewOf(head).getUint16(2);
    segments.push({ marker, data: spanOf(bytes, offset + 4, length - 2) });
    offset += 2 + length;
    if (marker === MARKER.scan) return { segments, end: offset };
  }
}
