import { Dataset, File, ready } from 'h5wasm';
import type { NumericArray } from '../../../fpca/types.ts';
import { loaded, unsupported } from '../../refusals.ts';
import type { Variable } from './variable.ts';

/** In the library's own file system, which lies in memory. */
const PATH = '/stack.nc';
/** HDF5's classes of integers and of floats. */
const NUMERIC = [0, 1];
/** Deflate, shuffle, Fletcher32, SZIP, N-bit and scale-offset. The others are plug-ins. */
const LAST_BUILT_IN_FILTER = 6;
const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';

/** The variables of a NetCDF 4 file can be read only while `use` runs. */
export async function withHdf5Variables<Result>(
  bytes: Uint8Array,
  use: (variables: Variable[]) => Result,
): Promise<Result> {
  const library = await loaded(ready);
  library.activate_throwing_error_handler();
  // The file system takes the bytes as they are, without a copy.
  library.FS.writeFile(PATH, bytes, { canOwn: true } as object);
  let file: File | undefined;
  try {
    const opened = (file = new File(PATH, 'r'));
    return use(opened.paths().flatMap((path) => variableOf(opened.get(path))));
  } finally {
    file?.close();
    library.FS.unlink(PATH);
  }
}

function variableOf(dataset: unknown): Variable[] {
  if (!(dataset instanceof Dataset) || !NUMERIC.includes(dataset.metadata.type)) return [];
  const { attrs } = dataset;
  const attribute: Variable['attribute'] = (name) => {
    const values = [attrs[name]?.json_value ?? []].flat(2);
    if (values.length === 0) return undefined;
    return typeof values[0] === 'string' ? values.join(' ') : values.map(Number);
  };
  if (String(attribute('NAME')).startsWith(BARE_DIMENSION)) return [];

  const nameOf = (path: string): string => path.replace(/^\/+/, '');
  const isScale = attribute('CLASS') === 'DIMENSION_SCALE' && dataset.shape?.length === 1;
  const dimensions = (dataset.shape ?? []).map((length, axis) => {
    const [scale = ''] = isScale ? [dataset.path] : dataset.get_attached_scales(axis);
    return { name: nameOf(scale), length };
  });
  const read: Variable['read'] = (spans) => {
    const filter = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
    if (filter) {
      throw unsupported(`compression by plug-in ${filter.id}`, 'Convert it with nccopy -F none.');
    }
    const values = dataset.slice(spans) as NumericArray | BigInt64Array;
    return typeof values[0] === 'bigint'
      ? Float64Array.from(values as BigInt64Array, Number)
      : (values as NumericArray);
  };
  return [{ name: nameOf(dataset.path), dimensions, attribute, read }];
}
