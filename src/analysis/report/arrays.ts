import { writeNpz } from '../../formats/write/npy.ts';
import { interleave } from '../../formats/write/bitmap.ts';
import type { Fit, NumericArray } from '../../fpca/types.ts';

export const ARRAYS_FILE = 'arrays.npz';

/** Past this many values in an array, single precision halves a file of hundreds of megabytes. */
const DOUBLE_PRECISION_LIMIT = 2 ** 23;

export interface ArraysSource {
  /** Row-major, 1 where a cell was fitted. */
  region: Uint8Array;
  /** One for each channel. */
  fits: Fit[];
  /** For regions that were fitted apart, their fits, which take the place of `fits`. */
  parts?: { label: number; fits: Fit[] }[];
  /** Row-major: 0 outside, or else the number of the region. */
  labels?: Uint8Array | Uint16Array;
  /** `observed`, `fitted` and any more: each has one row-major plane for each channel. */
  layers: Record<string, NumericArray[]> & Record<'observed' | 'fitted', NumericArray[]>;
}

type Arrays = Parameters<typeof writeNpz>[0];

/** The bytes of arrays.npz. */
export function writeArrays({ region, fits, parts, labels, layers }: ArraysSource): Uint8Array {
  const { rows, columns } = fits[0];
  const arrays: Arrays = {};
  for (const [name, planes] of Object.entries(layers)) {
    arrays[name] = { data: stackChannels(planes), shape: [rows, columns, planes.length] };
  }
  arrays.region = { data: region, shape: [rows, columns] };
  if (labels) arrays.labels = { data: labels, shape: [rows, columns] };
  const named = parts
    ? parts.flatMap(({ label, fits }) => fits.map((fit, c) => ({ fit, c: `${c}_region_${label}` })))
    : fits.map((fit, c) => ({ fit, c }));
  named.forEach(({ fit, c }) => {
    arrays[`u_${c}`] = { data: fit.u, shape: [rows, fit.rank] };
    arrays[`d_${c}`] = { data: fit.d, shape: [fit.rank] };
    arrays[`v_${c}`] = { data: fit.v, shape: [columns, fit.rank] };
    arrays[`intercept_${c}`] = { data: fit.intercept, shape: [columns] };
    if (fit.model === 'correlation') arrays[`scale_${c}`] = { data: fit.scale, shape: [columns] };
  });
  return writeNpz(arrays);
}

/** Whether arrays of this many values are written in single precision, where that loses nothing. */
export function isLarge(values: number): boolean {
  return values > DOUBLE_PRECISION_LIMIT;
}

export function stackChannels(planes: NumericArray[]): Float32Array | Float64Array {
  const [first] = planes;
  const length = first.length * planes.length;
  const fitsSingle = first.BYTES_PER_ELEMENT <= 2 || first instanceof Float32Array;
  return interleave(
    planes,
    new (isLarge(length) && fitsSingle ? Float32Array : Float64Array)(length),
  );
}
