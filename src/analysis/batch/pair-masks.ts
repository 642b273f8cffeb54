const EXTENSION = /\.[a-z][a-z0-9]{0,4}$/i;
export const MASK_WORD = '(masks?|seg|segmentation|labels?|rois?|roiset)';
const MASK_MARK = new RegExp(`^${MASK_WORD}[-_. ]|[-_. ]${MASK_WORD}$`);

/** A name without its extension. The dotted numbers of a DICOM file's name all stay. */
export function stemOf(name: string): string {
  return name.replace(EXTENSION, '');
}

export interface Pairing<File> {
  image: File;
  /** The masks that match the image's name best. Exactly one makes a pair. */
  masks: File[];
}

/**
 * Pairs by name, whatever the case and extension: `chest.png` goes with `chest_mask.png` or
 * `mask-chest.tif`, or failing that with `chest.roi`. A file may be in both lists, as when images
 * and masks share a folder: if it is marked as another's mask, it is not an image.
 */
export function pairMasks<File extends { name: string }>(
  images: File[],
  masks: File[],
): Pairing<File>[] {
  const marked = new Map<string, File[]>();
  const plain = new Map<string, File[]>();
  const listedAsImage = new Set(images);
  for (const mask of masks) {
    const key = keyOf(mask.name);
    if (MASK_MARK.test(key)) addTo(marked, key.replace(MASK_MARK, ''), mask);
    if (!listedAsImage.has(mask)) addTo(plain, key, mask);
  }
  const pairings = images.map((image) => {
    const keys = [keyOf(image.name), image.name.toLowerCase()];
    const matches = [marked, plain].flatMap((group) => keys.map((key) => group.get(key)));
    return { image, masks: matches.find(Boolean) ?? [] };
  });
  const used = new Set(pairings.flatMap((pairing) => pairing.masks));
  return pairings.filter(({ image }) => !used.has(image));
}

/** Why an image has no one mask, or undefined if it has. */
export function pairingProblem({ image, masks }: Pairing<{ name: string }>): string | undefined {
  if (masks.length === 1) return undefined;
  if (masks.length === 0) {
    return `No mask is named after ${image.name}. Add one, such as ${stemOf(image.name)}_mask.png.`;
  }
  const names = masks.map(({ name }) => name).join(', ');
  return `Several masks are named after ${image.name} (${names}). Keep one of them.`;
}

function keyOf(name: string): string {
  return stemOf(name).toLowerCase();
}

function addTo<File>(groups: Map<string, File[]>, key: string, file: File): void {
  groups.set(key, [...(groups.get(key) ?? []), file]);
}
