import { Zip, ZipDeflate } from 'fflate';
import { MAX_ARCHIVE_ENTRIES, megabytes } from '../../formats/limits.ts';
import { InputError } from '../../fpca/errors.ts';
import type { FitOptions } from '../../fpca/types.ts';

/** A plain zip counts bytes in 32 bits. */
const MAX_ZIP_BYTES = 4000 * 2 ** 20;

interface Context extends Pick<FitOptions, 'signal'> {
  onProgress?: (progress: { fraction: number }) => void;
}

/** Zips blobs into a blob, one file at a time, so that a large batch need not fit in memory. */
export async function zipFiles(
  { files }: { files: [path: string, content: Blob][] },
  { signal, onProgress }: Context = {},
): Promise<Blob> {
  const total = files.reduce((sum, [, content]) => sum + content.size, 0);
  if (total > MAX_ZIP_BYTES || files.length > MAX_ARCHIVE_ENTRIES) {
    throw new InputError(
      `The results are ${files.length} files of ${megabytes(total)} in all, too much for one zip. ` +
        'Leave out the arrays, make smaller batches, or use the command fpca fit.',
    );
  }
  const pieces: Blob[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(new Blob([piece as BlobPart]));
  });
  for (const [index, [path, content]] of files.entries()) {
    const entry = new ZipDeflate(path, { level: path.endsWith('.png') ? 0 : 1 });
    zip.add(entry);
    entry.push(new Uint8Array(await content.arrayBuffer()), true);
    signal?.throwIfAborted();
    onProgress?.({ fraction: (index + 1) / files.length });
  }
  zip.end();
  return new Blob(pieces);
}
