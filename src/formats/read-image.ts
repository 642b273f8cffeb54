import { InputError } from '../fpca/errors.ts';
import { sameSize } from '../region/geometry.ts';
import type { Image } from './image.ts';
import { openPictures } from './images/decode.ts';
import type { FileHeader, Picture, PictureFile } from './images/picture.ts';
import { toImage } from './images/to-image.ts';
import { checkFileSize, checkStackSize } from './limits.ts';
import { readingAs } from './refusals.ts';
import { describeFile, type ImageFormat, sniff } from './sniff.ts';

export interface ReadImageOptions {
  /** For messages only: the type is told from the bytes. */
  name: string;
  /**
   * Which of several frames to read, from 0. Default: the first. In a file with one frame of four
   * channels or more, it picks one of those.
   */
  frame?: number;
}

/** A file of which only the header has been read, if it is of a format with frames. */
export interface ImageFile extends Required<FileHeader> {
  /** These frames (default: all) in one pass, as an image that holds them in `frames`. */
  readFrames(frames?: number[]): Promise<Image>;
}

/** Decodes one frame to the file's own numbers. Throws an InputError for what it cannot read. */
export async function readImage(
  bytes: Uint8Array,
  { name, frame }: ReadImageOptions,
): Promise<Image> {
  const file = await openPictures(bytes, { name, format: formatOf(bytes, name) });
  const { frameCount, channelCount } = file;
  const whole = frameCount === 1 && channelCount > 3 ? await file.read(0) : undefined;
  // The fourth channel may have turned out to be alpha.
  if (frame === undefined || !whole || whole.planes.length <= 3) {
    const picture = whole && !frame ? whole : await file.read(frame ?? 0);
    return { ...toImage([picture]), frame: frame ?? 0, frameCount };
  }
  const { planes } = whole;
  if (!planes[frame]) {
    throw new InputError(
      `${name} has one frame, and no channel ${frame + 1}. Choose one from 1 to ${planes.length}.`,
    );
  }
  const channel = toImage([{ ...whole, planes: [planes[frame]] }]);
  return { ...channel, frame, frameCount: planes.length };
}

export async function openImageFile(bytes: Uint8Array, name: string): Promise<ImageFile> {
  const format = formatOf(bytes, name);
  const file = await openPictures(bytes, { name, format });
  const { width, height, channelCount, frameCount } = file;
  return {
    width,
    height,
    channelCount,
    frameCount,
    axes: file.axes ?? [{ name: 'frame', length: frameCount }],
    async readFrames(frames) {
      const count = frames?.length ?? frameCount;
      await readingAs(name, format, () => checkStackSize(file, count, channelCount));
      const pictures = await readAlike(file, name, frames ?? [...Array(count).keys()]);
      return toImage(pictures, { keepFrames: true });
    },
  };
}

async function readAlike(file: PictureFile, name: string, frames: number[]): Promise<Picture[]> {
  const pictures: Picture[] = [];
  for (const frame of frames) {
    const picture = await file.read(frame, true);
    const [first = picture] = pictures;
    const counts = [first, picture].map(({ planes }) => Math.max(3, planes.length));
    if (!sameSize(first, picture) || counts[0] !== counts[1]) {
      throw new InputError(
        `Frame ${frame + 1} of ${name} differs from frame ${frames[0] + 1} in size or in its ` +
          'channels. Save frames that are alike as a file of their own.',
      );
    }
    pictures.push(picture);
  }
  return pictures;
}

function formatOf(bytes: Uint8Array, name: string): ImageFormat {
  checkFileSize(name, bytes.length);
  const { kind, format } = sniff(bytes);
  if (kind === 'image') return format;
  if (format === 'NetCDF') {
    throw new InputError(
      `${name} is NetCDF, which opens as a stack: on its own, or with fpca stack.`,
    );
  }
  throw new InputError(
    `${name} is not an image that can be opened: it is ${describeFile(bytes)}. ` +
      'Use PNG, JPEG, TIFF, DICOM, WebP, AVIF, HEIC, BMP, GIF, PGM, NIfTI, NRRD or NumPy .npy.',
  );
}
