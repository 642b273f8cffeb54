import { openPictures } from '../images/decode.ts';
import type { ImageFormat } from '../sniff.ts';
import type { MaskContent, MaskSource, MaskTarget } from './label.ts';
import { readPictureLabels } from './picture-labels.ts';

/** A mask in any image format. A stack with as many frames as the image follows the image's frame. */
export async function read(
  { name, bytes, type }: MaskSource,
  image: MaskTarget,
): Promise<MaskContent> {
  const { read, frameCount } = await openPictures(bytes, {
    name,
    format: type.format as ImageFormat,
  });
  const frame = frameCount === image.frameCount ? (image.frame ?? 0) : 0;
  const content = readPictureLabels(await read(frame));
  if (frameCount > 1)
    content.notes.push(`Frame ${frame + 1} of the mask's ${frameCount} was read.`);
  return content;
}
