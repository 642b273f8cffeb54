import { openImage, type ImageFiles, type OpenedImage } from '../../analysis/image/open.ts';
import { handOver } from '../job.ts';

export async function imageAndMask(files: ImageFiles): Promise<OpenedImage> {
  return handOver(await openImage(files));
}
