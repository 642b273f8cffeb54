import { InputError } from '../../fpca/errors.ts';
import type { Size } from '../../region/geometry.ts';
import { cornersOf, drawOutlines, type Outline, pointsOf } from './drawing.ts';
import type { MaskContent, MaskSource } from './label.ts';

/** Some exporters let an outline reach a little beyond the image. */
const LEEWAY = 0.5;

/**
 * Each line is a class, then a polygon's corners or a box's centre and size, as shares of the
 * image's size. A prediction ends with its confidence.
 */
export function read(source: MaskSource, { width, height }: Size): MaskContent {
  let boxes = 0;
  const lines = source.text().split(/\r\n?|\n/);
  const outlines = lines.flatMap((line, index): Outline[] => {
    if (!line.trim()) return [];
    const [kind, ...numbers] = line.trim().split(/\s+/).map(Number);
    const shares = numbers.slice(0, numbers.length & ~1);
    const areShares = shares.every((share) => share >= -LEEWAY && share <= 1 + LEEWAY);
    if (!Number.isInteger(kind) || shares.length < 4 || !areShares) {
      throw new InputError(
        `Line ${index + 1} is not a class followed by shares of the image's size, from 0 to 1. ` +
          'Export segments or boxes, without keypoints.',
      );
    }
    let ring = pointsOf(shares).map(({ x, y }) => ({ x: x * width, y: y * height }));
    if (ring.length === 2) {
      const [centre, { x: across, y: down }] = ring;
      const corner = { x: centre.x - across / 2, y: centre.y - down / 2 };
      ring = cornersOf({ ...corner, width: across, height: down });
      boxes++;
    }
    return [{ name: `Class ${kind}`, id: `${kind}`, rings: [ring] }];
  });
  const notes = boxes > 0 ? ['Where a line has no outline, its box was used.'] : [];
  return drawOutlines(outlines, { width, height }, notes);
}
