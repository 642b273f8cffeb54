import type { NumericArray } from '../../fpca/types.ts';
import { bytesOf, concatenate, textBytes, viewOf } from '../bytes.ts';
import { writeZip } from '../zip.ts';

/** Row-major: the last index runs fastest. */
export interface NdArray {
  data: NumericArray;
  shape: number[];
}

const PREFIX = '\x93NUMPY\x01\0\0\0';
const ALIGNMENT = 64;

export function writeNpy({ data, shape }: NdArray): Uint8Array<ArrayBuffer> {
  if (shape.reduce((count, size) => count * size, 1) !== data.length) {
    throw new RangeError(`${data.length} values do not have the shape (${shape.join(', ')})`);
  }
  return concatenate([npyHeader({ data, shape }), bytesOf(data)]);
}

/** Only the type of `data` counts. */
export function npyHeader({ data, shape }: NdArray): Uint8Array {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const text = `${PREFIX}{'descr': '${dataType(data)}', 'fortran_order': False, 'shape': (${tuple}), }`;
  const length = Math.ceil((text.length + 1) / ALIGNMENT) * ALIGNMENT;
  const header = textBytes(`${text.padEnd(length - 1)}\n`);
  viewOf(header).setUint16(PREFIX.length - 2, length - PREFIX.length, true);
  return header;
}

/** Uncompressed, like `numpy.savez`: fitted values barely shrink. */
export function writeNpz(arrays: Record<string, NdArray>): Uint8Array<ArrayBuffer> {
  const files = Object.entries(arrays).map(([name, array]) => [`${name}.npy`, writeNpy(array)]);
  return writeZip(Object.fromEntries(files), { compress: false });
}

function dataType(data: NumericArray): string {
  // Float, Int or Uint: the initials are NumPy's codes too.
  const kind = data[Symbol.toStringTag][0].toLowerCase();
  return `${data.BYTES_PER_ELEMENT === 1 ? '|' : '<'}${kind}${data.BYTES_PER_ELEMENT}`;
}
