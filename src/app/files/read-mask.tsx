import { regionOf, sizeMismatch } from '../../formats/mask-file.ts';
import type { MaskTarget } from '../../formats/masks/label.ts';
import type { Mask } from '../../region/mask.ts';
import type { Editor } from '../editor/editor.ts';
import { editRegion } from '../editor/edits.ts';
import type { Source } from '../editor/source.ts';

/** Reads a mask for a source, asking about labels and scaling. Null if the user declines. */
export async function readMaskFile(
  editor: Editor,
  file: File,
  source: Source,
): Promise<Mask | null> {
  const { name, width, height, frames } = source;
  const image: MaskTarget = { name, width, height, frame: 0, frameCount: 1, ...frames };
  const mask = await editor.runNow('read.mask', { file, image });
  if (mask.labels.length === 1 && !sizeMismatch(mask, image)) {
    mask.notes.forEach((note) => editor.messages.notify(note));
    return regionOf(mask, image);
  }
  const { MaskDialog } = await import('./MaskDialog.tsx');
  const thumbnail = await editor.runNow('draw.drawThumbnail', {
    ...source.data,
    scale: source.scale,
  });
  const labels = await editor.messages.showDialog<number[]>((close) => (
    <MaskDialog file={mask} thumbnail={thumbnail} close={close} />
  ));
  return labels ? regionOf(mask, image, { labels, scale: true }) : null;
}

/** Makes a mask file the region, as a step that can be undone. Says whether it did. */
export async function importMask(editor: Editor, file: File): Promise<boolean> {
  const { doc } = editor;
  if (!doc) throw new Error(`${file.name} is a mask. Open it together with its image.`);
  const mask = await readMaskFile(editor, file, doc.source);
  if (!mask || doc.signal.aborted) return false;
  await editRegion(doc, () => mask);
  doc.markRegionSaved();
  return true;
}
