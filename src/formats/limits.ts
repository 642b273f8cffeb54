import { InputError } from '../fpca/errors.ts';
import type { Size } from '../region/geometry.ts';

const MEGABYTE = 2 ** 20;

const MAX_PIXELS = 110_000_000;
const MAX_SIDE = 65_535;
const MAX_FRAMES = 10_000;
export const MAX_STACK_VALUES = 250_000_000;
export const MAX_PROFILE_BYTES = 16 * MEGABYTE;
export const MAX_CELLS = 25_000_000;
const MAX_FILE_BYTES = 2000 * MEGABYTE;
/** The most that one archive or one compressed stream may unpack to. */
export const MAX_UNPACKED_BYTES = 2000 * MEGABYTE;
export const MAX_ARCHIVE_ENTRIES = 65_535;
/** A plain zip counts bytes in 32 bits. This leaves room for its headers. */
const MAX_ZIP_BYTES = 4000 * MEGABYTE;
/** For JSON and ROI sets, which take many times their size once they are parsed. */
export const MAX_OUTLINE_BYTES = 200 * MEGABYTE;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString('en')} MB`;
}

/** To be called with the size on disk, before the file is read. */
export function checkFileSize(name: string, size: number): void {
  if (size <= MAX_FILE_BYTES) return;
  throw new InputError(
    `${name} is ${megabytes(size)}, above the limit of ${megabytes(MAX_FILE_BYTES)}. ` +
      'Save the part that you need as a smaller file.',
  );
}

/** To be called with the length that an archive or a header declares, before it is unpacked. */
export function checkUnpackedSize(size: number, limit = MAX_UNPACKED_BYTES): void {
  if (size <= limit) return;
  throw new InputError(
    `It unpacks to ${megabytes(size)}, above the limit of ${megabytes(limit)}. ` +
      'Save the part that you need as a smaller file.',
  );
}

/** To be called with the size that a header declares, before any pixel is decoded. */
export function checkImageSize(width: number, height: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new InputError(`Its size is given as ${width} × ${height} pixels. Save it again.`);
  }
  if (width * height > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) {
    throw new InputError(
      `It is ${width} × ${height} pixels, above the limit of ${MAX_PIXELS / 1e6} megapixels ` +
        `and ${MAX_SIDE.toLocaleString('en')} pixels a side. Crop it or scale it down.`,
    );
  }
}

/** To be called with what a header declares, before several frames are decoded together. */
export function checkStackSize({ width, height }: Size, frames: number, channels: number): void {
  if (frames <= MAX_FRAMES && width * height * channels * frames <= MAX_STACK_VALUES) return;
  throw new InputError(
    `It is ${frames.toLocaleString('en')} frames of ${width} × ${height} pixels` +
      `${channels > 1 ? ` in ${channels} channels` : ''}, above the limit of ` +
      `${MAX_STACK_VALUES / 1e6} million values and ${MAX_FRAMES.toLocaleString('en')} frames. ` +
      'Crop it, scale it down, or save fewer frames.',
  );
}

/** To be called with the length of each file, before a zip is written. */
export function checkZipSize(lengths: number[]): void {
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (total <= MAX_ZIP_BYTES && lengths.length <= MAX_ARCHIVE_ENTRIES) return;
  throw new InputError(
    `The results are ${lengths.length.toLocaleString('en')} files of ${megabytes(total)} in all, ` +
      `too much for one zip, which holds ${MAX_ARCHIVE_ENTRIES.toLocaleString('en')} files and ` +
      `${megabytes(MAX_ZIP_BYTES)}. Export fewer of them at once, or crop or scale down the input.`,
  );
}
