import { InputError } from '../../fpca/errors.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { spanOf, viewOf } from '../bytes.ts';
import { damaged, unsupported } from '../refusals.ts';
import { type Axis, describeType, openArray, packedAxes, type StoredArray } from './array.ts';
import { pixelsWithin } from './invalid.ts';
import type { Picture, PictureFile } from './picture.ts';
import { isMachineType, type SampleType } from './samples.ts';

const KINDS = { b: 'unsigned', u: 'unsigned', i: 'signed', f: 'float' } as const;
const MAX_HEADER_LENGTH = 2 ** 16;
const FAR_LONGER = 3;

interface NpyArray {
  type: SampleType;
  isBoolean: boolean;
  axes: Axis[];
  data: Uint8Array;
}

export function open(bytes: Uint8Array): PictureFile {
  const { type, isBoolean, axes, data } = readNpy(bytes);
  const named = nameAxes(axes);
  const notes = named.frames.map(
    (axis) =>
      `The array of shape ${shapeOf(axes)} was read as a stack of ${axis.length} frames, ` +
      `each of ${named.rows.length} rows and ${named.columns.length} columns.`,
  );
  return openArray({ type, ...named, load: () => data }, (planes) => ({
    ...splitAlpha(planes),
    range: isBoolean ? [0, 1] : undefined,
    format: `NumPy ${isBoolean ? 'Boolean' : describeType(type)} array`,
    notes,
  }));
}

/** An array does not say what its fourth channel is. It is data unless it can only be alpha. */
function splitAlpha(planes: NumericArray[]): Pick<Picture, 'planes' | 'invalid'> {
  if (planes.length !== 4) return { planes };
  const [colours, fourth] = [planes.slice(0, 3), planes[3]];
  if ([1, 255, 65535].some((opaque) => fourth.every((value) => value === opaque))) {
    return { planes: colours };
  }
  const isCutOut =
    fourth instanceof Uint8Array &&
    fourth.includes(255) &&
    fourth.every((value) => value === 0 || value === 255);
  if (!isCutOut) return { planes };
  const reason = 'a 0 in the fourth channel, which holds only 0 and 255 and was taken for alpha';
  return { planes: colours, invalid: { pixels: pixelsWithin([fourth], [0, 0]), reason } };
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

  const [, endian, letter, width] =
    /['"]descr['"]: *['"]([<>|=]?)([buif])(\d+)['"]/.exec(header) ?? [];
  const kind = KINDS[letter as keyof typeof KINDS];
  const type = { kind, bits: 8 * Number(width), littleEndian: endian !== '>' };
  if (!isMachineType(type)) {
    throw unsupported('a data type other than real numbers', 'Save it with .astype(float).');
  }
  const fastestFirst = <T>(list: T[]): T[] => (order === 'True' ? list : list.toReversed());
  const { axes, size } = packedAxes(fastestFirst((tuple.match(/\d+/g) ?? []).map(Number)), type);
  const data = spanOf(bytes, start + length, size);
  return { type, isBoolean: letter === 'b', axes: fastestFirst(axes), data };
}

/** A last axis of 3 or 4 holds channels. Frames come first, unless the last is far the shortest. */
function nameAxes(all: Axis[]): Omit<StoredArray, 'type' | 'load'> {
  const axes = [...all];
  while (axes.length > 2 && axes.some(({ length }) => length === 1)) {
    axes.splice(
      axes.findLastIndex(({ length }) => length === 1),
      1,
    );
  }
  const last = axes.length > 2 ? axes[axes.length - 1].length : Infinity;
  const channels = last === 3 || last === 4 || (last === 2 && axes[3]) ? axes.pop() : undefined;
  if (axes.length < 2 || axes.length > 3) {
    throw new InputError(
      `Its shape is ${shapeOf(all)}, which is not that of an image. ` +
        'Save rows × columns, with any frames before them and any colours after.',
    );
  }
  if (axes.length === 2) return { rows: axes[0], columns: axes[1], channels, frames: [] };
  const isLast = !channels && endsWithFrames(axes.map(({ length }) => length));
  const [frames, rows, columns] = isLast ? [axes[2], axes[0], axes[1]] : axes;
  return { rows, columns, channels, frames: [{ ...frames, name: isLast ? 'channel' : 'frame' }] };
}

/** A long series of narrow frames has a short last axis too, but its first two are less alike. */
function endsWithFrames([first, second, last]: number[]): boolean {
  if (last === 2 || (first === second && last < second)) return true;
  return FAR_LONGER * last <= Math.min(first, second) && first / second < second / last;
}

function shapeOf(axes: Axis[]): string {
  return `(${axes.map(({ length }) => length).join(', ')})`;
}
