import { openImage, type ImageFiles, type OpenedImage } from '../../analysis/image/open.ts';
import type { Image } from '../../formats/image.ts';
import type { MaskFile } from '../../formats/mask-file.ts';
import type { MaskTarget } from '../../formats/masks/label.ts';
import { readImage } from '../../formats/read-image.ts';
import { readMask } from '../../formats/read-mask.ts';
import { sniff } from '../../formats/sniff.ts';
import { thumbnailOf, type Thumbnail } from '../../formats/thumbnail.ts';
import { contentOf } from '../content-of.ts';
import { handOver } from '../job.ts';

export { applyMask } from '../../analysis/image/open.ts';

interface FrameRequest {
  file: File;
  frame: number;
}

export async function imageAndMask(files: ImageFiles): Promise<OpenedImage> {
  return handOver(await openImage(files));
}

export async function image({ file, frame }: FrameRequest): Promise<Image> {
  // A file opens at frame 0, which must not pick the first of several channels.
  const options = { name: file.name, frame: frame || undefined };
  return handOver(await readImage(await contentOf(file), options));
}

export async function thumbnail(request: FrameRequest): Promise<Thumbnail> {
  return thumbnailOf(await image(request));
}

export async function mask(input: {
  file: File;
  image: MaskTarget;
  imageFile?: File;
}): Promise<MaskFile> {
  const { file, imageFile } = input;
  // The image's file may have been moved since it was opened, and few masks need it.
  const isStack = (input.image.frameCount ?? 1) > 1;
  const content = await contentOf(file);
  const needsFile = imageFile && (isStack || sniff(content).format === 'DICOM');
  const bytes = needsFile ? await contentOf(imageFile).catch(() => undefined) : undefined;
  const image = { ...input.image, bytes };
  return handOver(await readMask(content, { name: file.name, image }));
}
