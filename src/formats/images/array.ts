import type { NumericArray } from '../../fpca/types.ts';
import { bytesOf } from '../bytes.ts';
import type { FrameAxis } from '../image.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';
import type { Picture, PictureFile } from './picture.ts';
import { narrowed, readSamples, type SampleType } from './samples.ts';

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
  let data: Uint8Array | undefined;

  function read(frame: number): Picture {
    const bytes = (data ??= array.load());
    let [start, rest] = [0, frame];
    for (const { length, stride } of frames) {
      start += (rest % length) * stride;
      rest = Math.floor(rest / length);
    }
    const planes = Array.from({ length: channels.length }, (_, channel) =>
      readPlane(bytes.subarray(start + channel * channels.stride), array),
    );
    const isLong = type.bits === 64 && type.kind !== 'float';
    return { width, height, ...describe(isLong ? narrowed(planes) : planes) };
  }
  const axes = frames.length > 0 ? frames.map(({ name, length }) => ({ name, length })) : undefined;
  return { width, height, channelCount: channels.length, frameCount, axes, read };
}

function readPlane(data: Uint8Array, { type, rows, columns }: StoredArray): NumericArray {
  const size = type.bits / 8;
  const count = rows.length * columns.length;
  if (columns.stride === size && rows.stride === size * columns.length) {
    return readSamples(data, type, count);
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
  const gathered = new (Words ?? Uint8Array)(count * words);
  for (let y = 0, to = 0; y < rows.length; y++) {
    for (let x = 0, from = y * down; x < columns.length; x++, from += across) {
      for (let part = 0; part < words; part++) gathered[to++] = source[from + part];
    }
  }
  return readSamples(bytesOf(gathered), type, count);
}
