import { readImageFile } from '../files/read-image.ts';
import { readMaskFile } from '../files/read-mask.ts';
import { replaceDocument } from '../open/replace-document.ts';
import { useBatch, type Item } from './store.ts';

/** Opens one image of the batch in the editor, with its mask and the batch's settings. */
export async function openItem({ image: file, mask }: Item): Promise<void> {
  const image = await readImageFile(file);
  if (!image) return;
  const source = { kind: 'image' as const, name: file.name, image, file };
  const region = mask ? await readMaskFile(mask, source) : null;
  await replaceDocument({ source, region, settings: useBatch.getState().settings });
}
