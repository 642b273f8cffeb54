import { InputError } from '../fpca/errors.ts';
import { decodePicture } from './images/decode.ts';
import { checkFileSize } from './limits.ts';
import type { MaskFile } from './mask-file.ts';
import type { MaskContent, MaskReader, MaskTarget } from './masks/label.ts';
import { readRaster } from './masks/raster.ts';
import { loaded, readingAs } from './refusals.ts';
import { describeFile, type MaskFormat, sniff } from './sniff.ts';

const READERS: Record<MaskFormat, () => Promise<{ read: MaskReader }>> = {
  'ImageJ ROI': () => import('./masks/roi.ts'),
  'ImageJ ROI set': () => import('./masks/roi-set.ts'),
  JSON: () => import('./masks/json.ts'),
};

export interface ReadMaskOptions {
  /** For messages only: the type is told from the bytes. */
  name: string;
  image: MaskTarget;
}

/** Decodes a mask file to its labels. `regionOf` makes a region of them. */
export async function readMask(bytes: Uint8Array, options: ReadMaskOptions): Promise<MaskFile> {
  const { name } = options;
  checkFileSize(name, bytes.length);
  const content = await readContent(bytes, options);
  const labels = content.labels.filter(({ pixels }) => pixels > 0);
  if (labels.length === 0) {
    throw new InputError(
      `The mask ${name} is empty: it marks no pixel of the image. Choose another, or draw a region.`,
    );
  }
  return { ...content, name, labels };
}

async function readContent(
  bytes: Uint8Array,
  { name, image }: ReadMaskOptions,
): Promise<MaskContent> {
  const { kind, format } = sniff(bytes);
  if (kind === 'image') {
    const first = await decodePicture(bytes, { name, format, frame: 0 });
    const { frameCount = 1 } = first;
    const frame = frameCount === image.frameCount ? (image.frame ?? 0) : 0;
    const content = readRaster(frame ? await decodePicture(bytes, { name, format, frame }) : first);
    if (frameCount > 1)
      content.notes.push(`Frame ${frame + 1} of the mask's ${frameCount} was read.`);
    return content;
  }
  if (kind === 'mask') {
    const { read } = await loaded(READERS[format]());
    return readingAs(name, format, () => read(bytes, image));
  }
  throw new InputError(
    `${name} is not a mask that can be opened: it is ${describeFile(bytes)}. ` +
      'Use an image, an ImageJ ROI, LabelMe or COCO JSON, or NumPy .npy.',
  );
}
