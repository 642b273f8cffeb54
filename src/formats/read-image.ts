import { InputError } from '../fpca/errors.ts';
import type { Image } from './image.ts';
import { decodePicture } from './images/decode.ts';
import { toImage } from './images/to-image.ts';
import { checkFileSize } from './limits.ts';
import { describeFile, sniff } from './sniff.ts';

export interface ReadImageOptions {
  /** For messages only: the type is told from the bytes. */
  name: string;
  /** Which of several frames or pages to read, from 0. */
  frame?: number;
}

/** Decodes an image to the file's own numbers. Throws an InputError for what it cannot read. */
export async function readImage(
  bytes: Uint8Array,
  { name, frame = 0 }: ReadImageOptions,
): Promise<Image> {
  checkFileSize(name, bytes.length);
  const { kind, format } = sniff(bytes);
  if (kind !== 'image') {
    throw new InputError(
      `${name} is not an image that can be opened: it is ${describeFile(bytes)}. ` +
        'Use PNG, JPEG, TIFF, DICOM, WebP, AVIF, HEIC, BMP, GIF or NumPy .npy.',
    );
  }
  return toImage(await decodePicture(bytes, { name, format, frame }), frame);
}
