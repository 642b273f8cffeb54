import { regionOf, sizeMismatch } from '../../formats/mask-file.ts';
import type { MaskTarget } from '../../formats/masks/label.ts';
import type { Mask } from '../../region/mask.ts';
import { pool } from '../../workers/browser-pool.ts';
import type { Source } from '../store/document.ts';
import { notify } from '../ui/notices.ts';
import { askForLabels } from './MaskDialog.tsx';

/** Reads a mask for a document, asking about labels and scaling. Null if the user declines. */
export async function readMaskFile(
  file: File,
  source: Pick<Source, 'name' | 'image'>,
): Promise<Mask | null> {
  const { width, height, frame, frameCount } = source.image;
  const image: MaskTarget = { name: source.name, width, height, frame, frameCount };
  const mask = await pool.run('read.mask', { file, image }, { urgent: true });
  if (mask.labels.length === 1 && !sizeMismatch(mask, image)) {
    mask.notes.forEach((note) => notify(note));
    return regionOf(mask, image);
  }
  const labels = await askForLabels(mask, source.image);
  return labels ? regionOf(mask, image, { labels, scale: true }) : null;
}
