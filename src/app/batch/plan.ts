import { pairingProblem, pairMasks, stemOf } from '../../analysis/batch/pair-masks.ts';
import type { Item } from './store.ts';

/**
 * Gives each image its mask and its folder. With no mask at all, whole images are fitted; a lone
 * mask that is named after none of them, such as a COCO file, serves them all.
 */
export function planBatch(images: File[], masks: File[]): Item[] {
  const pairings = pairMasks(images, [...images, ...masks]);
  const noneNamed = pairings.every((pairing) => pairing.masks.length === 0);
  const taken = new Set<string>();
  return pairings.map((pairing) => {
    const { image } = pairing;
    const folder = freeFolder(image.name, taken);
    if (noneNamed && masks.length <= 1) return { image, folder, mask: masks.at(0) };
    const problem = pairingProblem(pairing);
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
