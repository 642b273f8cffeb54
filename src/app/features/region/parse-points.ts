import { InputError } from '../../../fpca/errors.ts';
import type { Point } from '../../../region/geometry.ts';

/** Reads the corners of a polygon from pairs of numbers, with any brackets and separators. */
export function parsePoints(text: string): Point[] {
  const words = text.split(/[\s,;()[\]]+/).filter(Boolean);
  const stray = words.find((word) => !Number.isFinite(Number(word)));
  if (stray) throw new InputError(`"${stray}" is not a number. Type each corner as x, y.`);
  if (words.length % 2 === 1) throw new InputError('The last corner has an x but no y.');
  if (words.length < 6) throw new InputError('A polygon needs at least three corners.');
  return Array.from({ length: words.length / 2 }, (_, i) => ({
    x: Number(words[2 * i]),
    y: Number(words[2 * i + 1]),
  }));
}
