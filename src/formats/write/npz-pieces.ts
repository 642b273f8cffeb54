import { Zip, ZipPassThrough } from 'fflate';
import type { NumericArray } from '../../fpca/types.ts';
import { bytesOf } from '../bytes.ts';
import { npyHeader } from './npy.ts';

/** Row-major, in one or more pieces of one type. */
export interface PiecewiseArray {
  shape: number[];
  pieces: Iterable<NumericArray>;
}

/** An uncompressed .npz, for arrays that are too large to hold twice. It must stay below 4 GB. */
export function* writeNpzPieces(arrays: Record<string, PiecewiseArray>): Generator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    written.push(bytes);
  });
  for (const [name, { shape, pieces }] of Object.entries(arrays)) {
    const entry = Object.assign(new ZipPassThrough(`${name}.npy`), { mtime: new Date(2000, 0, 1) });
    zip.add(entry);
    let isFirst = true;
    for (const data of pieces) {
      if (isFirst) entry.push(npyHeader({ data, shape }));
      isFirst = false;
      entry.push(bytesOf(data));
      yield* written.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* written;
}
