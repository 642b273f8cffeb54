import { Zip, ZipDeflate } from 'fflate';
import { checkZipSize } from '../../formats/limits.ts';
import type { FitOptions } from '../../fpca/types.ts';

interface Context extends Pick<FitOptions, 'signal'> {
  onProgress?: (progress: { fraction: number }) => void;
}

/** Zips blobs into a blob, one file at a time, so that a large batch need not fit in memory. */
export async function zipFiles(
  { files }: { files: [path: string, content: Blob][] },
  { signal, onProgress }: Context = {},
): Promise<Blob> {
  checkZipSize(files.map(([, content]) => content.size));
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
