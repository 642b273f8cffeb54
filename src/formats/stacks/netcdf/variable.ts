import type { NumericArray } from '../../../fpca/types.ts';

/** Indices from `start` up to `end`. */
export type Span = [start: number, end: number];

/** A numeric variable of either kind of NetCDF file. */
export interface Variable {
  /** With its groups, as `group/name`. */
  name: string;
  dimensions: { name: string; length: number }[];
  attribute(name: string): string | number[] | undefined;
  /** The stored numbers within one span of each dimension; the last runs fastest. */
  read(spans: Span[]): NumericArray;
}

export function textOf(variable: Variable | undefined, name: string): string {
  const value = variable?.attribute(name);
  return typeof value === 'string' ? value.replaceAll('\0', '').trim() : '';
}

export function numbersOf(variable: Variable, name: string): number[] {
  const value = variable.attribute(name) ?? [];
  return typeof value === 'string' ? [parseFloat(value)].filter(Number.isFinite) : value;
}

/** What the netCDF library leaves in a cell that was never written, by type of array. */
const DEFAULT_FILLS: Partial<Record<string, number>> = {
  Int16Array: -32767,
  Uint16Array: 65535,
  Int32Array: -2147483647,
  Uint32Array: 4294967295,
  Float32Array: 9.969209968386869e36,
  Float64Array: 9.969209968386869e36,
};

/** Turns stored numbers into the quantity, by the CF conventions. No data become NaN. */
export function unpackerOf(variable: Variable, stored: NumericArray): (value: number) => number {
  const isWrapped =
    textOf(variable, '_Unsigned') === 'true' && stored[Symbol.toStringTag].startsWith('Int');
  const wrap = isWrapped ? 2 ** (8 * stored.BYTES_PER_ELEMENT) : 0;
  const asStored = (value: number): number =>
    stored instanceof Float32Array ? Math.fround(value) : value < 0 ? value + wrap : value;
  const numbers = (name: string): number[] => numbersOf(variable, name).map(asStored);

  const [fill = DEFAULT_FILLS[stored[Symbol.toStringTag]] ?? NaN] = numbers('_FillValue');
  const missing = numbers('missing_value');
  const [scale = 1] = numbersOf(variable, 'scale_factor');
  const [offset = 0] = numbersOf(variable, 'add_offset');
  const [low = numbers('valid_min')[0] ?? -Infinity, high = numbers('valid_max')[0] ?? Infinity] =
    numbers('valid_range');
  return (raw) => {
    const value = raw < 0 ? raw + wrap : raw;
    const isValid = value >= low && value <= high && value !== fill && Number.isFinite(value);
    return isValid && !missing.includes(value) ? value * scale + offset : NaN;
  };
}
