import { InputError } from '../../fpca/errors.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { spanOf, viewOf } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged, unsupported } from '../refusals.ts';
import { checkFrame, type Picture } from './picture.ts';
import { extent, toAlpha } from './planes.ts';
import { isMachineType, narrowed, readSamples, type SampleType } from './samples.ts';

const KINDS = { b: 'unsigned', u: 'unsigned', i: 'signed', f: 'float' } as const;
const MAX_HEADER_LENGTH = 2 ** 16;

interface Axis {
  length: number;
  /** Bytes from one index to the next. */
  stride: number;
}

interface NpyArray {
  type: SampleType;
  isBoolean: boolean;
  axes: Axis[];
  data: Uint8Array;
}

const SINGLE: Axis = { length: 1, stride: 0 };

export function decode(bytes: Uint8Array, frame: number): Picture {
  const array = readNpy(bytes);
  const { type, isBoolean } = array;
  const { frames, rows, columns, channels } = nameAxes(array.axes);
  checkImageSize(columns.length, rows.length);
  checkFrame(frame, frames.length);
  const stored = Array.from({ length: channels.length }, (_, channel) =>
    readPlane(array, frame * frames.stride + channel * channels.stride, rows, columns),
  );
  const planes = type.bits === 64 && type.kind !== 'float' ? narrowed(stored) : stored;
  const opacity = planes.length === 4 ? planes.pop() : undefined;
  const shape = array.axes.map(({ length }) => length).join(', ');
  return {
    width: columns.length,
    height: rows.length,
    planes,
    alpha: opacity && toAlpha(opacity, extent([opacity])[1] || 1),
    range: isBoolean ? [0, 1] : undefined,
    format: `NumPy ${isBoolean ? 'Boolean' : `${type.bits}-bit ${type.kind}`} array`,
    frameCount: frames.length,
    notes: [
      ...(frames.length > 1
        ? [`The array of shape (${shape}) was read as a stack of frames.`]
        : []),
      ...(opacity ? [`The array of shape (${shape}) was read as red, green, blue and alpha.`] : []),
    ],
  };
}

function readNpy(bytes: Uint8Array): NpyArray {
  const view = viewOf(bytes);
  const [start, length] =
    bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = new TextDecoder().decode(
    spanOf(bytes, start, Math.min(length, MAX_HEADER_LENGTH)),
  );
  const order = /['"]fortran_order['"]: *(True|False)/.exec(header)?.[1];
  const tuple = /['"]shape['"]: *\(([\d, L]*)\)/.exec(header)?.[1];
  if (!order || tuple === undefined) throw damaged('the header is invalid');

  const [, endian, letter, size] =
    /['"]descr['"]: *['"]([<>|=]?)([buif])(\d+)['"]/.exec(header) ?? [];
  const kind = KINDS[letter as keyof typeof KINDS];
  const type = { kind, bits: 8 * Number(size), littleEndian: endian !== '>' };
  if (!isMachineType(type)) {
    throw unsupported('a data type other than real numbers', 'Save it with .astype(float).');
  }
  const axes = (tuple.match(/\d+/g) ?? []).map((text) => ({ length: Number(text), stride: 0 }));
  let stride = type.bits / 8;
  for (const axis of order === 'True' ? axes : axes.toReversed()) {
    axis.stride = stride;
    stride *= axis.length;
  }
  return { type, isBoolean: letter === 'b', axes, data: spanOf(bytes, start + length, stride) };
}

/** A last axis of 3 or 4 holds colours, and one of 2 holds frames. Otherwise frames come first. */
function nameAxes(all: Axis[]): Record<'frames' | 'rows' | 'columns' | 'channels', Axis> {
  const axes = [...all];
  while (axes.length > 2 && axes.some(({ length }) => length === 1)) {
    axes.splice(
      axes.findLastIndex(({ length }) => length === 1),
      1,
    );
  }
  const short = axes.length > 2 && axes[axes.length - 1].length <= 4 ? axes.pop() : undefined;
  if (short?.length === 2) axes.unshift(short);
  if (axes.length < 2 || axes.length > 3) {
    throw new InputError(
      `Its shape is (${all.map(({ length }) => length).join(', ')}), which is not that of an image. ` +
        'Save rows × columns, with any frames before them and any colours after.',
    );
  }
  const [frames, rows, columns] = axes.length === 3 ? axes : [SINGLE, ...axes];
  return { frames, rows, columns, channels: short && short.length !== 2 ? short : SINGLE };
}

function readPlane(
  { data, type }: NpyArray,
  start: number,
  rows: Axis,
  columns: Axis,
): NumericArray {
  const size = type.bits / 8;
  const count = rows.length * columns.length;
  if (columns.stride === size && rows.stride === size * columns.length) {
    return readSamples(data.subarray(start), type, count);
  }
  const gathered = new Uint8Array(count * size);
  for (let y = 0, to = 0; y < rows.length; y++) {
    for (
      let x = 0, from = start + y * rows.stride;
      x < columns.length;
      x++, from += columns.stride
    ) {
      for (let byte = 0; byte < size; byte++) gathered[to++] = data[from + byte];
    }
  }
  return readSamples(gathered, type, count);
}
