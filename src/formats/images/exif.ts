import { hasText } from '../bytes.ts';
import { Directory } from './tiff/directory.ts';

export const EXIF_PREFIX = 'Exif\0\0';

/** The orientation in an EXIF block. Nothing else is ever read from one. */
export function exifOrientation(block: Uint8Array | undefined): number {
  if (!block) return 1;
  const tiff = hasText(block, 0, EXIF_PREFIX) ? block.subarray(EXIF_PREFIX.length) : block;
  try {
    return new Directory(tiff).number('orientation', 1);
  } catch {
    // Editors often leave broken EXIF on a sound picture, and viewers then show it as stored.
    return 1;
  }
}
