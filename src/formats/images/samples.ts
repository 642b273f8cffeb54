import type { NumericArray } from '../../fpca/types.ts';
import { spanOf, swapBytes } from '../bytes.ts';
import { extent, lookUp } from './planes.ts';

/** How a file stores one number. */
export interface SampleType {
  kind: 'unsigned' | 'signed' | 'float';
  bits: number;
  littleEndian: boolean;
}

type Range = [number, number];

const WHOLE_NUMBER_ARRAYS = [
  { create: Uint8Array, range: integerRange(8, false) },
  { create: Uint16Array, range: integerRange(16, false) },
  { create: Int16Array, range: integerRange(16, true) },
  { create: Int32Array, range: integerRange(32, true) },
  { create: Uint32Array, range: integerRange(32, false) },
];

const FROM_BUFFER: Partial<Record<string, (buffer: ArrayBuffer) => NumericArray>> = {
  unsigned8: (buffer) => new Uint8Array(buffer),
  unsigned16: (buffer) => new Uint16Array(buffer),
  unsigned32: (buffer) => new Uint32Array(buffer),
  unsigned64: (buffer) => fromLongs(new Uint32Array(buffer)),
  signed8: (buffer) => new Int8Array(buffer),
  signed16: (buffer) => new Int16Array(buffer),
  signed32: (buffer) => new Int32Array(buffer),
  signed64: (buffer) => fromLongs(new Int32Array(buffer)),
  float16: (buffer) => lookUp(new Uint16Array(buffer), halfFloats()),
  float32: (buffer) => new Float32Array(buffer),
  float64: (buffer) => new Float64Array(buffer),
};

/** Whether `readSamples` takes this type. */
export function isMachineType({ kind, bits }: SampleType): boolean {
  return `${kind}${bits}` in FROM_BUFFER;
}

/** Copies the first `count` numbers out of `bytes`. 64-bit integers become floats. */
export function readSamples(bytes: Uint8Array, type: SampleType, count: number): NumericArray {
  const convert = FROM_BUFFER[`${type.kind}${type.bits}`];
  if (!convert) throw new RangeError(`No array holds ${type.bits}-bit ${type.kind} numbers`);
  const copy = new Uint8Array(spanOf(bytes, 0, (count * type.bits) / 8));
  if (!type.littleEndian && type.bits > 8) swapBytes(copy, type.bits / 8);
  return convert(copy.buffer);
}

/** Integers of up to 32 bits, packed highest bit first, in rows that start every `rowBytes`. */
export function unpackRows(
  bytes: Uint8Array,
  packing: { bits: number; signed?: boolean; rows: number; rowLength: number; rowBytes: number },
): NumericArray {
  const { bits, signed = false, rows, rowLength, rowBytes } = packing;
  spanOf(bytes, 0, (rows - 1) * rowBytes + Math.ceil((rowLength * bits) / 8));
  const values = wholeNumberArray(integerRange(bits, signed), rows * rowLength);
  for (let row = 0, to = 0; row < rows; row++) {
    for (let i = 0, from = row * rowBytes, unread = 8; i < rowLength; i++) {
      let value = 0;
      for (let needed = bits; needed > 0;) {
        const taken = Math.min(needed, unread);
        unread -= taken;
        needed -= taken;
        value = (value << taken) | ((bytes[from] >> unread) & ((1 << taken) - 1));
        if (unread > 0) continue;
        from++;
        unread = 8;
      }
      values[to++] = signed ? (value << (32 - bits)) >> (32 - bits) : value;
    }
  }
  return values;
}

export function integerRange(bits: number, signed: boolean): Range {
  return signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
}

/** The narrowest array that holds every whole number in the range. */
export function wholeNumberArray([low, high]: Range, length: number): NumericArray {
  const type = WHOLE_NUMBER_ARRAYS.find(({ range }) => range[0] <= low && high <= range[1]);
  return new (type?.create ?? Float64Array)(length);
}

/** Moves planes of whole numbers to the narrowest type that holds them all. */
export function narrowed(planes: NumericArray[]): NumericArray[] {
  const range = extent(planes);
  return planes.map((plane) => {
    const narrow = wholeNumberArray(range, plane.length);
    narrow.set(plane);
    return narrow;
  });
}

/** The high half of each pair carries the sign, if there is one. */
function fromLongs(halves: Uint32Array | Int32Array): Float64Array {
  const values = new Float64Array(halves.length / 2);
  for (let i = 0; i < values.length; i++) {
    values[i] = halves[2 * i + 1] * 2 ** 32 + (halves[2 * i] >>> 0);
  }
  return values;
}

let halfFloatTable: Float32Array | undefined;

/** The value of each 16-bit float: a sign, five bits of exponent and ten of fraction. */
function halfFloats(): Float32Array {
  return (halfFloatTable ??= new Float32Array(2 ** 16).map((_, code) => {
    const [sign, exponent, fraction] = [code >> 15 ? -1 : 1, (code >> 10) & 31, code & 1023];
    if (exponent === 31) return fraction ? NaN : sign * Infinity;
    return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
  }));
}
