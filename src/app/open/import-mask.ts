import type { Command } from '../commands/command.ts';
import { readMaskFile } from '../files/read-mask.ts';
import { editRegion } from '../region/edit.ts';
import { markRegionKept } from '../storage/kept-region.ts';
import { hasDocument, useDocument } from '../store/document.ts';
import { chooseFiles } from '../ui/files.ts';
import { whileOpening } from './opening.ts';

/** Makes a mask file the region, as a step that can be undone. Says whether it did. */
export async function importMask(file: File): Promise<boolean> {
  const { source } = useDocument.getState();
  if (!source) throw new Error(`${file.name} is a mask. Open it together with its image.`);
  const mask = await readMaskFile(file, source);
  if (!mask || useDocument.getState().source !== source) return false;
  await editRegion(() => mask);
  markRegionKept();
  return true;
}

export const importMaskCommand: Command = {
  label: 'Import mask',
  group: 'File',
  keys: ['Shift+o'],
  enabled: hasDocument,
  async run() {
    const [file] = await chooseFiles();
    if (file) await whileOpening(file.name, () => importMask(file));
  },
};
