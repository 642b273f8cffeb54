import { writeZip } from '../zip.ts';

/** The files in which 10x Genomics' Cell Ranger writes one table of counts. */
export type TenxFiles<File> = {
  matrix: File;
  /** `genes.tsv` before version 3. */
  features: File;
  barcodes: File;
};

/** The three files, if there is just one of each. Archives such as GEO put a prefix on their names. */
export function findTenxFiles<File extends { name: string }>(
  files: File[],
): TenxFiles<File> | undefined {
  const [matrix, features, barcodes] = [
    /\.mtx$/i,
    /(features|genes)\.tsv$/i,
    /barcodes\.tsv$/i,
  ].map((pattern) => {
    const found = files.filter(({ name }) => pattern.test(name.replace(/\.gz$/i, '')));
    // A file that was unpacked beside itself is still one file.
    const isOne = new Set(found.map(({ name }) => name.replace(/\.gz$/i, ''))).size === 1;
    return isOne ? found[0] : undefined;
  });
  return matrix && features && barcodes && { matrix, features, barcodes };
}

/** A table is read from one file, and stored as one: the three become a zip. */
export function packTenxFiles(
  files: { name: string; bytes: Uint8Array }[],
): Uint8Array<ArrayBuffer> {
  return writeZip(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), {
    compress: false,
  });
}
