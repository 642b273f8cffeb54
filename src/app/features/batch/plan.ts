import type { BatchRow } from '../../../analysis/batch/batch-summary.ts';
import {
  MASK_WORD,
  pairingProblem,
  pairMasks,
  stemOf,
} from '../../../analysis/batch/pair-masks.ts';
import { sniff } from '../../../formats/sniff.ts';
import type { NamedRegion } from '../../../region/named-regions.ts';
import { headOf } from '../../files/head-of.ts';

/** One image of the batch. */
export interface Item {
  image: File;
  mask?: File;
  /** The name of its folder in the zip, which no other item has. */
  folder: string;
  /** The regions as they were left in the editor, in place of the mask. */
  corrected?: NamedRegion[];
  /** Its row before the correction, by which it keeps its place until it is fitted again. */
  outdatedRow?: BatchRow;
  /** Why it has no one mask. */
  problem?: string;
  /** From 0 to 1, while it is being fitted. */
  progress?: number;
  /** Once it is fitted or has failed. */
  row?: BatchRow;
  /** As blobs, which a browser may keep on disk. */
  files?: Record<string, Blob>;
}

export interface SortedFiles {
  /** With any file of an unknown kind, so that the table says what is wrong with it. */
  images: File[];
  masks: File[];
  /** How many are pictures for certain. */
  pictures: number;
}

const MASK_FOLDER = new RegExp(`(^|[-_. ])${MASK_WORD}$`, 'i');
/** What lies beside the images in a folder, and is not meant as one. */
const PAPERWORK = /^(readme|licen[cs]e)|\.(txt|md|pdf|html?|csv|tsv|xlsx?|docx?|ya?ml)$/i;

/** Sets apart the files that can only be masks: outlines, zips of them, and those in a folder of masks. */
export async function sortFiles(files: File[]): Promise<SortedFiles> {
  const sorted: SortedFiles = { images: [], masks: [], pictures: 0 };
  for (const file of files) {
    const { kind } = sniff(await headOf(file));
    const folder = file.webkitRelativePath?.split('/').at(-2) ?? '';
    if (file.webkitRelativePath && kind !== 'image' && kind !== 'mask' && PAPERWORK.test(file.name))
      continue;
    const isMask = kind === 'mask' || kind === 'zip' || MASK_FOLDER.test(folder);
    (isMask ? sorted.masks : sorted.images).push(file);
    if (kind === 'image' && !isMask) sorted.pictures++;
  }
  return sorted;
}

/**
 * Gives each image its mask and its folder. With no mask at all, whole images are fitted; a lone
 * mask that is named after none of them, such as a COCO file, serves them all.
 */
export function planBatch(images: File[], masks: File[], findsLungs = false): Item[] {
  const pairings = pairMasks(images, [...images, ...masks]);
  const noneNamed = pairings.every((pairing) => pairing.masks.length === 0);
  const taken = new Set<string>();
  return pairings.map((pairing) => {
    const { image } = pairing;
    const folder = freeFolder(image.name, taken);
    if (noneNamed && masks.length <= 1) return { image, folder, mask: masks.at(0) };
    if (findsLungs && pairing.masks.length === 0) return { image, folder };
    const problem = pairingProblem(pairing, masks);
    return { image, folder, problem, mask: problem ? undefined : pairing.masks[0] };
  });
}

/** Safe to unpack anywhere: never hidden, never a way out, never the name of the summary. */
function freeFolder(name: string, taken: Set<string>): string {
  const stem = stemOf(name).replace(/^\.|[\p{Cc}/\\:*?"<>|]|[. ]$|\.(?=csv$)/giu, '_') || 'image';
  let folder = stem;
  for (let copy = 2; taken.has(folder.toLowerCase()); copy++) folder = `${stem}-${copy}`;
  taken.add(folder.toLowerCase());
  return folder;
}
