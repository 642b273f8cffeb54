import type { Image } from '../../formats/image.ts';
import { regionOf, sizeMismatch, type MaskFile } from '../../formats/mask-file.ts';
import { readImage } from '../../formats/read-image.ts';
import { readMask } from '../../formats/read-mask.ts';
import { InputError } from '../../fpca/errors.ts';
import type { Mask } from '../../region/mask.ts';
import type { InputFile } from '../report/files.ts';

export interface ImageFiles {
  input: InputFile;
  mask?: InputFile;
  /** From 0. Default: the first, with a note if there are more. */
  frame?: number;
  /** The names of the mask's labels that make up the region. Default: all. */
  maskLabels?: string[];
  /** Stretch a mask of another size to the image. */
  scaleMask?: boolean;
}

export interface OpenedImage {
  image: Image;
  region: Mask | null;
  /** What the user should know about the reading. */
  notes: string[];
}

/** Decodes an image and its mask where nobody is there to be asked: in a command or a batch. */
export async function openImage(files: ImageFiles): Promise<OpenedImage> {
  const { input, frame } = files;
  const image = await readImage(input.bytes, { name: input.name, frame });
  const notes = [...image.notes];
  if (frame === undefined && image.frameCount > 1) {
    notes.push(`The first of ${image.frameCount} frames was used. Choose another (--frame).`);
  }
  const masked = await applyMask({ ...files, image, name: input.name });
  return { image, region: masked.region, notes: [...notes, ...masked.notes] };
}

/** The region that the mask gives an image of this name, if there is a mask. */
export async function applyMask({
  image,
  name,
  mask,
  ...files
}: Omit<ImageFiles, 'input'> & { image: Image; name: string }): Promise<
  Omit<OpenedImage, 'image'>
> {
  if (!mask) return { region: null, notes: [] };
  const file = await readMask(mask.bytes, { name: mask.name, image: { ...image, name } });
  const mismatch = sizeMismatch(file, image);
  if (mismatch && !files.scaleMask) {
    throw new InputError(`${mismatch} Use another mask, or scale it to fit (--scale-mask).`);
  }
  const notes = [...file.notes];
  if (mismatch) notes.push(`${mismatch} The mask was stretched to fit.`);
  if (!files.maskLabels && file.labels.length > 1) {
    notes.push(`The region joins all ${file.labels.length} labels of the mask: ${listOf(file)}.`);
  }
  const labels = files.maskLabels?.flatMap((name) => labelsNamed(file, name));
  return { region: regionOf(file, image, { labels, scale: true }), notes };
}

function labelsNamed(file: MaskFile, wanted: string): number[] {
  const found = file.labels.flatMap(({ name }, index) => (name === wanted ? [index] : []));
  if (found.length > 0) return found;
  throw new InputError(`The mask ${file.name} has no label "${wanted}". It has ${listOf(file)}.`);
}

function listOf({ labels }: MaskFile): string {
  const shown = labels.slice(0, 12).map(({ name }) => `"${name}"`);
  return shown.join(', ') + (labels.length > shown.length ? ' and more' : '');
}
