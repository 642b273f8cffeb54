import type { NumericArray } from '../../fpca/types.ts';
import { damaged } from '../refusals.ts';

export interface ArrayType {
  new (source: ArrayBufferLike | ArrayLike<number> | number): NumericArray;
  BYTES_PER_ELEMENT: number;
}

const ARRAY_TYPES = new Map<string, unknown>([
  ['uint8', Uint8Array],
  ['int8', Int8Array],
  ['uint16', Uint16Array],
  ['int16', Int16Array],
  ['uint32', Uint32Array],
  ['int32', Int32Array],
  ['float32', Float32Array],
  ['float64', Float64Array],
]);

/** The stored name of an array's type, which is also NumPy's. */
export function typeNameOf(array: NumericArray): string {
  return array[Symbol.toStringTag].replace(/(Clamped)?Array/, '').toLowerCase();
}

export function typeNamed(name: string): ArrayType {
  const type = ARRAY_TYPES.get(name);
  if (!type) throw damaged('it holds numbers of an unknown type');
  return type as ArrayType;
}
