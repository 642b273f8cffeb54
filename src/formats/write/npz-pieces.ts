import { Zip, type ZipInputFile } from 'fflate';
import type { NumericArray } from '../../fpca/types.ts';
import { bytesOf } from '../bytes.ts';
import { crc32 } from '../crc32.ts';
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
    const mtime = new Date(2000, 0, 1);
    const entry: ZipInputFile = { filename: `${name}.npy`, size: 0, crc: 0, compression: 0, mtime };
    const add = (bytes: Uint8Array): void => {
      entry.size += bytes.length;
      entry.crc = crc32(bytes, entry.crc);
      entry.ondata?.(null, bytes as Uint8Array<ArrayBuffer>, false);
    };
    zip.add(entry);
    for (const data of pieces) {
      if (entry.size === 0) add(npyHeader({ data, shape }));
      add(bytesOf(data));
      yield* written.splice(0);
    }
    entry.ondata?.(null, new Uint8Array(), true);
  }
  zip.end();
  yield* written;
}
