import { features } from '../features.ts';
import { createQueue } from '../timing.ts';
import { whileOpening } from './opening.ts';

/** A mask may be given while its image is still being read, and must not overtake it. */
const inOrder = createQueue();

async function route(files: File[]): Promise<void> {
  const { openImageOrMask, openImageWithMask } = await import('./open-images.ts');
  if (files.length === 2 && (await inOrder(() => openImageWithMask(files)))) return;
  for (const feature of features().toReversed()) if (await feature.openFiles?.(files)) return;
  if (files.length > 1) {
    throw new Error('These files do not go together. Open one, or an image with its mask.');
  }
  await inOrder(() => openImageOrMask(files[0]));
}

/** Opens what was dropped, pasted or picked. */
export async function openFiles(files: File[]): Promise<void> {
  if (files.length === 0) return;
  const name = files.length > 1 ? `${files.length} files` : files[0].name;
  await whileOpening(name, () => route(files));
}
