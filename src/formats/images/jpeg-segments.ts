import { hasText, spanOf, viewOf } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';

export interface Segment {
  marker: number;
  data: Uint8Array;
}

export interface JpegHeader {
  /** The marker that starts the frame, which names the coding process. */
  process: number;
  bits: number;
  width: number;
  height: number;
  components: number;
  segments: Segment[];
}

const START_OF_SCAN = 0xda;
/** SOF0 to SOF15 less three other markers in their range, and JPEG-LS's SOF55. */
const FRAME_MARKERS = [0, 1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15, 55].map((n) => 0xc0 + n);

/** Reads a JPEG or JPEG-LS stream up to its first scan, and checks the size that it declares. */
export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  const segments = leadingSegments(bytes);
  const frames = segments.filter(({ marker }) => FRAME_MARKERS.includes(marker));
  if (frames.length !== 1) throw damaged('the JPEG header is missing');
  const [{ marker: process, data }] = frames;
  const view = viewOf(spanOf(data, 0, 6));
  const [width, height] = [view.getUint16(3), view.getUint16(1)];
  checkImageSize(width, height);
  return { process, bits: data[0], width, height, components: data[5], segments };
}

/** The application segment that starts with `label`. */
export function findSegment({ segments }: JpegHeader, label: string): Uint8Array | undefined {
  return segments.find(({ marker, data }) => marker >> 4 === 0xe && hasText(data, 0, label))?.data;
}

function leadingSegments(bytes: Uint8Array): Segment[] {
  const segments: Segment[] = [];
  for (let offset = 2; ;) {
    const head = spanOf(bytes, offset, 4);
    const marker = head[1];
    if (head[0] !== 0xff || marker === 0xff || marker === 0) {
      offset++; // Padding between segments.
    } else if (marker === START_OF_SCAN) {
      return segments;
    } else {
      const length = viewOf(head).getUint16(2);
      segments.push({ marker, data: spanOf(bytes, offset + 4, length - 2) });
      offset += 2 + length;
    }
  }
}
