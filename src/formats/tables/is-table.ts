import { gunzipStart, isGzip } from '../gzip.ts';
import { HEAD_LENGTH, sniff } from '../sniff.ts';
import { readZipDirectory } from '../zip-directory.ts';
import { findTenxFiles } from './tenx-files.ts';

const IMAGE_NAME = /\.(png|jpe?g|tiff?|dcm|webp|avif|hei[cf]|bmp|gif|npy|p[bgpn]m|nii|nrrd)$/i;
const TABLE_NAME = /\.(csv|tsv|txt|xlsx?|mtx|gct)(\.gz)?$/i;

export function hasTableName(name: string): boolean {
  return TABLE_NAME.test(name);
}

/** The bytes decide. Where they prove little, the name picks the reader that explains the fault. */
export function isTableFile(name: string, bytes: Uint8Array): boolean {
  const { kind } = sniff(isGzip(bytes) ? gunzipStart(bytes, HEAD_LENGTH) : bytes);
  if (kind === 'table') return !IMAGE_NAME.test(name);
  if (kind === 'zip' && holdsTenxFiles(bytes)) return true;
  return kind !== 'image' && hasTableName(name);
}

function holdsTenxFiles(zip: Uint8Array): boolean {
  try {
    return findTenxFiles(readZipDirectory(zip)) !== undefined;
  } catch {
    // Whoever opens the archive reports what is wrong with it.
    return false;
  }
}
