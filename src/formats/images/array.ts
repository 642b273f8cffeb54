import type { NumericArray } from '../../fpca/types.ts';
import { bytesOf } from '../bytes.ts';
import type { FrameAxis } from '../image.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';
import type { Picture, PictureFile } from './picture.ts';
import { narrowed, readSamples, type SampleType } from './samples.ts';

/** How many interleaved frames are gathered at once: about a cache line of each pixel. */
const GROUP_SIZE = 16;

export interface Axis {
  length: number;
  /** Bytes from one index to the next. */
  stride: number;
}

/** Numbers along several axes, as NumPy, NIfTI and NRRD store them. */
export interface StoredArray {
  type: SampleType;
  columns: Axis;
  rows: Axis;
  channels?: Axis;
  /** The fastest first. */
  frames: (Axis & FrameAxis)[];
  /** Called once, when the first frame is read. */
  load(): Uint8Array;
}

/** The axes of an array whose first index runs fastest, and the bytes that it takes. */
export function packedAxes(lengths: number[], type: SampleType): { axes: Axis[]; size: number } {
  let size = type.bits / 8;
  const axes = lengths.map((length) => {
    if (!Number.isInteger(length) || length < 0) throw damaged('its size is invalid');
    const axis = { length, stride: size };
    size *= length;
    return axis;
  });
  return { axes, size };
}

export function describeType({ bits, kind }: SampleType): string {
  return `${bits}-bit ${kind}`;
}

/** `describe` says what a frame's planes mean. */
export function openArray(
  array: StoredArray,
  describe: (planes: NumericArray[]) => Omit<Picture, 'width' | 'height'>,
): PictureFile {
  const { type, columns, rows, channels = { length: 1, stride: 0 } } = array;
  const [width, height] = [columns.length, rows.length];
  checkImageSize(width, height);
  const frames = array.frames.filter(({ length }) => length !== 1);
  const frameCount = frames.reduce((count, { length }) => count * length, 1);
  if (frameCount === 0) throw damaged('it holds no frame');
  const isInterleaved = frames.length > 0 && frames[0].stride < columns.stride;
  let data: Uint8Array | undefined;
  /** The planes of frames that were gathered along with an earlier one. */
  let ahead = new Map<number, NumericArray[]>();

  function startsOf(frame: number): number[] {
    let [start, rest] = [0, frame];
    for (const { length, stride } of frames) {
      start += (rest % length) * stride;
      rest = Math.floor(rest / length);
    }
    return Array.from({ length: channels.length }, (_, c) => start + c * channels.stride);
  }

  function gather(first: number, count: number): typeof ahead {
    const group = Array.from({ length: Math.min(count, frameCount - first) }, (_, i) => first + i);
    const planes = readPlanes((data ??= array.load()), array, group.flatMap(startsOf));
    return new Map(group.map((frame) => [frame, planes.splice(0, channels.length)]));
  }

  function read(frame: number, more = false): Picture {
    if (!ahead.has(frame)) ahead = gather(frame, more && isInterleaved ? GROUP_SIZE : 1);
    const planes = ahead.get(frame) ?? [];
    ahead.delete(frame);
    const isLong = type.bits === 64 && type.kind !== 'float';
    return { width, height, ...describe(isLong ? narrowed(planes) : planes) };
  }
  const axes = frames.length > 0 ? frames.map(({ name, length }) => ({ name, length })) : undefined;
  return { width, height, channelCount: channels.length, frameCount, axes, read };
}

/** One plane from each of `starts`, row by row, so that what lies side by side is fetched once. */
function readPlanes(
  data: Uint8Array,
  { type, rows, columns }: StoredArray,
  starts: number[],
): NumericArray[] {
  const size = type.bits / 8;
  const count = rows.length * columns.length;
  if (columns.stride === size && rows.stride === size * columns.length) {
    return starts.map((start) => readSamples(data.subarray(start), type, count));
  }
  // Samples are moved in the widest words to which they are aligned.
  const Words = [Uint32Array, Uint16Array].find(
    ({ BYTES_PER_ELEMENT: word }) => size % word === 0 && data.byteOffset % word === 0,
  );
  const word = Words?.BYTES_PER_ELEMENT ?? 1;
  const source = Words
    ? new Words(data.buffer as ArrayBuffer, data.byteOffset, Math.floor(data.length / word))
    : data;
  const [words, across, down] = [size / word, columns.stride / word, rows.stride / word];
  const rowLength = words * columns.length;
  const planes = starts.map(() => new (Words ?? Uint8Array)(count * words));
  for (let y = 0; y < rows.length; y++) {
    planes.forEach((plane, index) => {
      const end = (y + 1) * rowLength;
      for (let part = 0; part < words; part++) {
        let from = starts[index] / word + y * down + part;
        for (let to = y * rowLength + part; to < end; to += words, from += across)
          plane[to] = source[from];
      }
    });
  }
  return planes.map((plane) => readSamples(bytesOf(plane), type, count));
}
