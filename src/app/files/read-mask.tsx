import { nameAmongMasks } from '../../analysis/batch/pair-masks.ts';
import { regionsOf, sizeMismatch } from '../../formats/mask-file.ts';
import type { MaskTarget } from '../../formats/masks/label.ts';
import { withoutFlags } from '../../formats/wording.ts';
import { isUnnamed, type NamedRegion } from '../../region/named-regions.ts';
import type { Editor } from '../editor/editor.ts';
import { editRegions } from '../editor/edits.ts';
import { appended } from '../editor/regions.ts';
import type { Source } from '../editor/source.ts';

/** Reads a mask for a source, asking about labels, scaling and guesses. Null if the user declines. */
export async function readMaskFile(
  editor: Editor,
  file: File,
  source: Source,
  choices: Pick<MaskTarget, 'drawnOn' | 'runOrder'> = {},
): Promise<NamedRegion[] | null> {
  const { name, width, height, stored, file: imageFile } = source;
  const { frame, frameCount, orientation } = stored.kind === 'image' ? stored.image : {};
  const image: MaskTarget = { name, width, height, frame, frameCount, orientation, ...choices };
  const mask = await editor.runNow('read.mask', { file, image, imageFile });
  const isPlain = mask.labels.length === 1 && !mask.labels[0].omitted && !sizeMismatch(mask, image);
  const { MaskDialog, otherReadings } = await import('./MaskDialog.tsx');
  const readings = otherReadings(mask, image);
  if (isPlain && readings.length === 0) {
    for (const note of mask.notes) editor.messages.notify(withoutFlags(note));
    const [region] = regionsOf(mask, image);
    return [isUnnamed(region) ? { name: 'Region 1', runs: region.runs } : region];
  }
  const thumbnail = await editor.runNow('draw.drawThumbnail', {
    ...source.data,
    scale: source.scale,
  });
  const answer = await editor.messages.showDialog<number[] | typeof choices>((close) => (
    <MaskDialog file={mask} thumbnail={thumbnail} readings={readings} close={close} />
  ));
  if (!answer) return null;
  if (!Array.isArray(answer)) return readMaskFile(editor, file, source, { ...choices, ...answer });
  return regionsOf(mask, image, { labels: answer.toSorted((a, b) => a - b), scale: true });
}

export async function readMaskFiles(
  editor: Editor,
  files: File[],
  source: Source,
): Promise<NamedRegion[] | null> {
  const all: NamedRegion[] = [];
  for (const file of files) {
    const regions = await readMaskFile(editor, file, source);
    if (!regions || files.length === 1) return regions;
    all.push(
      ...regions.map((region) => ({
        ...region,
        name: nameAmongMasks(file.name, region, regions.length),
      })),
    );
  }
  return all;
}

/** Makes the masks' labels the regions, as a step that can be undone. Says whether it did. */
export async function importMask(editor: Editor, ...files: File[]): Promise<boolean> {
  const { doc } = editor;
  if (!doc) throw new Error(`${files[0].name} is a mask. Open it together with its image.`);
  const regions = await readMaskFiles(editor, files, doc.source);
  if (!regions || doc.signal.aborted) return false;
  await editRegions(doc, () => appended([], regions));
  doc.markRegionSaved();
  return true;
}
