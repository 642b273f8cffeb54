import { regionOf, sizeMismatch, type MaskFile, type MaskLabel } from '../formats/mask-file.ts';
import type { MaskTarget } from '../formats/masks/label.ts';
import { readMask } from '../formats/read-mask.ts';
import { folded, list, quote } from '../formats/wording.ts';
import { InputError } from '../fpca/errors.ts';
import { union } from '../region/combine.ts';
import { createMask, type Mask } from '../region/mask.ts';
import type { InputFile } from './report/files.ts';

export interface MaskFiles {
  masks?: InputFile[];
  /** The names or numbers of the labels that make up the region. Default: all but the omitted. */
  maskLabels?: string[];
  /** Stretch a mask of another size to the image. */
  scaleMask?: boolean;
  maskOrder?: 'columns' | 'rows';
  maskOrientation?: 'upright' | 'stored';
}

/** The region of one or more masks, where nobody is there to be asked about them. */
export async function joinMasks(
  image: MaskTarget,
  { masks = [], maskLabels, scaleMask }: MaskFiles,
): Promise<{ region: Mask; notes: string[] }> {
  const files: MaskFile[] = [];
  for (const { name, bytes } of masks) files.push(await readMask(bytes, { name, image }));
  const asked = maskLabels?.flatMap((wanted) => labelsNamed(files, wanted));
  const region = createMask(image.width, image.height);
  const notes: string[] = [];
  for (const file of files) {
    const mismatch = sizeMismatch(file, image);
    if (mismatch && !scaleMask) {
      throw new InputError(`${mismatch} Use another mask, or scale it to fit (--scale-mask).`);
    }
    const chosen = file.labels.filter((label) => asked?.includes(label) ?? !label.omitted);
    const own = [...file.notes];
    if (!asked && chosen.length > 1) {
      own.push(`The region joins all ${chosen.length} labels of the mask: ${namesOf(chosen)}.`);
    }
    notes.push(...own.map((note) => (files.length > 1 ? `${file.name}: ${note}` : note)));
    if (mismatch) notes.push(`${mismatch} The mask was stretched to fit.`);
    union(
      region,
      regionOf({ ...file, labels: chosen.map(included) }, image, { scale: true }),
      region,
    );
  }
  return { region, notes };
}

const included = (label: MaskLabel): MaskLabel => ({ ...label, omitted: false });

/** By the exact name, failing that in any case, and failing that by number. */
function labelsNamed(files: MaskFile[], wanted: string): MaskLabel[] {
  const labels = files.flatMap((file) => file.labels);
  const found = [
    labels.filter(({ name }) => name === wanted),
    labels.filter(({ name }) => folded(name) === folded(wanted)),
    labels.filter(({ id }) => id === folded(wanted)),
  ].find(({ length }) => length > 0);
  if (found) return found;
  throw new InputError(
    `The mask ${list(files.map(({ name }) => name))} has no label "${wanted}". ` +
      `It has ${namesOf(labels)}.`,
  );
}

function namesOf(labels: MaskLabel[]): string {
  const shown = labels.slice(0, 12).map(({ name }) => quote(name));
  return shown.join(', ') + (labels.length > shown.length ? ' and more' : '');
}
