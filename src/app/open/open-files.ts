import { features } from '../features.ts';
import { readImageFile } from '../files/read-image.ts';
import { replaceDocument } from './replace-document.ts';

export async function openFiles(files: File[]): Promise<void> {
  if (files.length === 0) return;
  for (const feature of features().toReversed()) if (await feature.openFiles?.(files)) return;
  const image = await readImageFile(files[0]);
  if (image) await replaceDocument({ source: { kind: 'image', name: files[0].name, image } });
}
