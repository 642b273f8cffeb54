import type { Image } from '../../formats/image.ts';
import { readImage } from '../../formats/read-image.ts';
import type { Mask } from '../../region/mask.ts';
import { maskOfRegions, type NamedRegion } from '../../region/named-regions.ts';
import { joinMasks, type MaskFiles } from '../join-masks.ts';
import type { InputFile } from '../report/files.ts';
import { select, type Selection } from '../select/selection.ts';

export interface ImageFiles extends MaskFiles {
  input: InputFile;
  /** From 0. Default: the first, with a note if there are more. */
  frame?: number;
  /** What to find if there is no mask. */
  selection?: Selection;
}

export interface OpenedImage {
  image: Image;
  region: Mask | null;
  /** The named parts of `region`. */
  regions: NamedRegion[];
  /** What the user should know about the reading. */
  notes: string[];
}

/** Decodes an image and its mask where nobody is there to be asked: in a command or a batch. */
export async function openImage(files: ImageFiles): Promise<OpenedImage> {
  const { input, frame } = files;
  const image = await readImage(input.bytes, { name: input.name, frame });
  const notes = [...image.notes];
  if (frame === undefined && image.frameCount > 1) {
    notes.push(
      `The first of ${image.frameCount} frames was used. Choose another (--frame), or all with fpca stack.`,
    );
  }
  const masked = await applyMask({ ...files, image, name: input.name });
  return { image, ...masked, notes: [...notes, ...masked.notes] };
}

/** The region that the masks, or else the selection, give an image of this name. */
export async function applyMask({
  image,
  name,
  input,
  masks = [],
  selection,
  ...choices
}: ImageFiles & { image: Image; name: string }): Promise<Omit<OpenedImage, 'image'>> {
  if (masks.length > 0) {
    return joinMasks({ ...image, name, bytes: input.bytes }, { ...choices, masks });
  }
  if (!selection) return { region: null, regions: [], notes: [] };
  const selected = await select(image, selection);
  return { ...selected, region: maskOfRegions(selected.regions, image) };
}
