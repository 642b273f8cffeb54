import { MASK_WORD } from '../../analysis/batch/pair-masks.ts';
import type { Image } from '../../formats/image.ts';

const MASK_NAME = new RegExp(`(^|[^a-z])${MASK_WORD}([^a-z]|$)`, 'i');
/** A picture with no more colours than this is taken to be of labels. */
const MOST_LABELS = 8;
const PIXELS_LOOKED_AT = 100_000;

export function namedAsMask({ name }: { name: string }): boolean {
  return MASK_NAME.test(name);
}

export function looksLikeMask({ width, height, channels }: Image): boolean {
  const step = Math.ceil((width * height) / PIXELS_LOOKED_AT) | 1;
  const colours = new Set<number>();
  for (let i = 0; i < width * height && colours.size <= MOST_LABELS; i += step) {
    colours.add(channels.reduce((colour, { values }) => colour * 65536 + values[i], 0));
  }
  return colours.size <= MOST_LABELS;
}
