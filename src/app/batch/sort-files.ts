import { sniff } from '../../formats/sniff.ts';
import { headOf } from '../files/head-of.ts';

export interface SortedFiles {
  /** With any file of an unknown kind, so that the table says what is wrong with it. */
  images: File[];
  masks: File[];
  /** How many are pictures for certain. */
  pictures: number;
}

/** Sets apart the files that can only be masks: outlines, and zips of them. */
export async function sortFiles(files: File[]): Promise<SortedFiles> {
  const sorted: SortedFiles = { images: [], masks: [], pictures: 0 };
  for (const file of files) {
    const { kind } = sniff(await headOf(file));
    (kind === 'mask' || kind === 'zip' ? sorted.masks : sorted.images).push(file);
    if (kind === 'image') sorted.pictures++;
  }
  return sorted;
}
