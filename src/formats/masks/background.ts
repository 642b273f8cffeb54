import type { NumericArray } from '../../fpca/types.ts';
import type { Size } from '../../region/geometry.ts';
import { guessed } from '../guess.ts';
import type { MaskLabel } from '../mask-file.ts';
import { quote } from '../wording.ts';
import { hex } from './label.ts';

/** The colour of index 255 in Pascal VOC's palette, which marks pixels that are to be ignored. */
const VOC_IGNORED = '#e0e0c0';

export function borderOf(values: NumericArray, { width, height }: Size): number[] {
  const border = [...values.subarray(0, width), ...values.subarray(-width)];
  for (let y = 1; y < height - 1; y++) border.push(values[y * width], values[(y + 1) * width - 1]);
  return border;
}

/** The value that more than half of these have, if there is one. */
export function majorityOf(values: number[]): number | undefined {
  const median = medianOf(values);
  return 2 * values.filter((value) => value === median).length > values.length ? median : undefined;
}

export function medianOf(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

/** Leaves a label out of the region, and says why. */
export function omit(label: MaskLabel, reason: string): string {
  label.omitted = true;
  const assumption = `${quote(label.name)} is left out of the region, as ${reason}`;
  return guessed(assumption, 'choose the labels', '--mask-label');
}

/** Omits the label that means "ignore", if the mask has others and all are in VOC's colours. */
export function omitIgnored(labels: MaskLabel[]): string[] {
  const ignored = labels.find(({ colour }) => colour === VOC_IGNORED);
  if (!ignored || labels.length === 1) return [];
  const palette = new Set(Array.from({ length: 256 }, (_, index) => vocColour(index)));
  if (!labels.every(({ colour = '' }) => palette.has(colour))) return [];
  return [omit(ignored, 'it means "ignore" in the Pascal VOC palette')];
}

/** An index's bits are dealt to red, green and blue in turn, and fill each from the top. */
function vocColour(index: number): string {
  let packed = 0;
  for (let bit = 0; bit < 8; bit++) {
    packed |= ((index >> bit) & 1) << (23 - 8 * (bit % 3) - Math.floor(bit / 3));
  }
  return hex(packed);
}
