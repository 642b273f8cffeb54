import { folded } from '../../formats/wording.ts';
import { isUnnamed, type NamedRegion } from '../../region/named-regions.ts';

const EXTENSION = /\.(nii\.gz|geojson|[a-z][a-z0-9]{0,4})$/i;
export const MASK_WORD = '(masks?|seg|segmentation|labels?|rois?|roiset)';
const MASK_MARK = new RegExp(`^${MASK_WORD}[-_. ]|[-_. ]${MASK_WORD}$`);
const CELLPOSE_MARK = '_cp_masks';
/** What Cellpose writes beside `NAME_cp_masks.png`. */
const CELLPOSE_EXTRA = /(_(cp_)?(outlines|output|flows|dp|cellprob)\.\w+|_seg\.npy|_rois\.zip)$/;
const LABEL_STUDIO_BRUSH = /^task-\d+-annotation-\d+-/;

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
 * Pairs by name, whatever the case, Unicode form and extension: `chest.png` goes with `chest_mask.png` or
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
  const keys = new Set(masks.map(({ name }) => keyOf(name)));
  const isWanted = ({ name }: File): boolean => {
    const extra = CELLPOSE_EXTRA.exec(folded(name));
    return !extra || !keys.has(folded(name).slice(0, extra.index) + CELLPOSE_MARK);
  };
  for (const mask of masks.filter(isWanted)) {
    const key = keyOf(mask.name);
    if (MASK_MARK.test(key)) addTo(marked, key.replace(MASK_MARK, ''), mask);
    if (key.endsWith(CELLPOSE_MARK)) addTo(marked, key.slice(0, -CELLPOSE_MARK.length), mask);
    if (!listedAsImage.has(mask)) addTo(plain, key, mask);
  }
  const pairings = images.filter(isWanted).map((image) => {
    const own = [keyOf(image.name), folded(image.name)];
    const matches = [marked, plain].flatMap((group) => own.map((key) => group.get(key)));
    return { image, masks: matches.find(Boolean) ?? [] };
  });
  const used = new Set(pairings.flatMap((pairing) => pairing.masks));
  return pairings.filter(({ image }) => !used.has(image));
}

/** Why an image has no one mask among those offered, or undefined if it has. */
export function pairingProblem(
  { image, masks }: Pairing<{ name: string }>,
  offered: { name: string }[] = [],
  folder?: string,
): string | undefined {
  if (masks.length === 1) return undefined;
  if (masks.length === 0) {
    const problem = `No mask is named after ${image.name}${folder ? ` in ${folder}` : ''}.`;
    const brush = offered.find(({ name }) => LABEL_STUDIO_BRUSH.test(name));
    if (!brush) return `${problem} Add one, such as ${stemOf(image.name)}_mask.png.`;
    return (
      `${problem} Names such as ${brush.name} hold the number of a Label Studio task, and not ` +
      'the name of its image. Export the project as JSON, and use that file as the mask.'
    );
  }
  const names = masks.map(({ name }) => name).join(', ');
  return `Several masks are named after ${image.name} (${names}). Keep one of them.`;
}

function keyOf(name: string): string {
  return folded(stemOf(name));
}

function addTo<File>(groups: Map<string, File[]>, key: string, file: File): void {
  groups.set(key, [...(groups.get(key) ?? []), file]);
}

/** Among several masks, a label with no name of its own is named after its file or folder. */
export function nameAmongMasks(file: string, region: NamedRegion, labelCount: number): string {
  if (!isUnnamed(region)) return region.name;
  const owner = stemOf(file.split('/')[0]);
  return labelCount > 1 ? `${owner}: ${region.name}` : owner;
}
