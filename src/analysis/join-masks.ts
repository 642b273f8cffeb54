import { regionsOf, sizeMismatch, type MaskFile, type MaskLabel } from '../formats/mask-file.ts';
import type { MaskTarget } from '../formats/masks/label.ts';
import { storedSize } from '../formats/masks/orientation.ts';
import { readMask } from '../formats/read-mask.ts';
import { folded, list, quote } from '../formats/wording.ts';
import { InputError } from '../fpca/errors.ts';
import { sameSize } from '../region/geometry.ts';
import type { Mask } from '../region/mask.ts';
import { maskOfRegions, type NamedRegion } from '../region/named-regions.ts';
import { nameAmongMasks } from './batch/pair-masks.ts';
import type { InputFile } from './report/files.ts';

export interface MaskFiles {
  masks?: InputFile[];
  /** The names or numbers of the labels that make up the region. Default: all but the omitted. */
  maskLabels?: string[];
  /** Stretch a mask of another size to the image. */
  scaleMask?: boolean;
  /** The labels will be fitted apart, so there is no need to say that they are joined. */
  apart?: boolean;
  maskOrder?: 'columns' | 'rows';
  maskOrientation?: 'upright' | 'stored';
}

/** The region of one or more masks, where nobody is there to be asked about them. */
export async function joinMasks(
  image: MaskTarget,
  { masks = [], maskLabels, scaleMask, apart, maskOrder, maskOrientation }: MaskFiles,
): Promise<{ region: Mask; regions: NamedRegion[]; notes: string[] }> {
  const target = { ...image, runOrder: maskOrder, drawnOn: maskOrientation };
  const files: MaskFile[] = [];
  for (const { name, bytes } of masks) files.push(await readMask(bytes, { name, image: target }));
  const asked = maskLabels && new Set(maskLabels.flatMap((name) => labelsNamed(files, name)));
  const regions: NamedRegion[] = [];
  const notes: string[] = [];
  for (const file of files) {
    const mismatch = sizeMismatch(file, image);
    if (mismatch && !scaleMask) {
      const isTurned = (image.orientation ?? 1) > 1 && sameSize(file, storedSize(image));
      const remedy = isTurned
        ? 'turn it as the image was turned (--mask-orientation stored)'
        : 'scale it to fit (--scale-mask)';
      throw new InputError(`${mismatch} Use another mask, or ${remedy}.`);
    }
    const isChosen = (label: MaskLabel): boolean => asked?.has(label) ?? !label.omitted;
    const chosen = file.labels.filter(isChosen);
    if (!asked && chosen.length === 0) {
      throw new InputError(
        `The mask ${file.name} marks nothing on frame ${(image.frame ?? 0) + 1}. Choose another ` +
          `frame (--frame), or one of its labels (--mask-label): ${namesOf(file.labels)}.`,
      );
    }
    // Choosing labels settles every doubt about which to use.
    const own = file.notes.filter((note) => !asked || !note.includes('(--mask-label)'));
    if (!asked && !apart && chosen.length > 1) {
      own.push(`The region joins all ${chosen.length} labels of the mask: ${namesOf(chosen)}.`);
    }
    notes.push(...own.map((note) => (files.length > 1 ? `${file.name}: ${note}` : note)));
    if (mismatch) notes.push(`${mismatch} The mask was stretched to fit.`);
    const labels = file.labels.flatMap((label, index) => (isChosen(label) ? [index] : []));
    for (const region of regionsOf(file, image, { labels, scale: true })) {
      regions.push(
        files.length > 1
          ? {
              ...region,
              name: nameAmongMasks(
                file.name,
                region,
                file.labels.filter(({ omitted }) => !omitted).length,
              ),
            }
          : region,
      );
    }
  }
  return { region: maskOfRegions(regions, image), regions, notes };
}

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
