import { sniff } from '../../formats/sniff.ts';

const HEAD_BYTES = 1024;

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
    const head = await file
      .slice(0, HEAD_BYTES)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
    const { kind } = sniff(new Uint8Array(head));
    (kind === 'mask' || kind === 'zip' ? sorted.masks : sorted.images).push(file);
    if (kind === 'image') sorted.pictures++;
  }
  return sorted;
}
