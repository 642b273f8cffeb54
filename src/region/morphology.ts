import { invert } from './combine.ts';
import { findComponents } from './components.ts';
import { squaredDistances } from './distance.ts';
import { copyMask, createMask, type Mask } from './mask.ts';
import { paint } from './shapes.ts';

/** Adds every pixel within `radius` of the mask. */
export function grow(mask: Mask, radius: number): Mask {
  const distances = squaredDistances(mask);
  const grown = createMask(mask.width, mask.height);
  const limit = radius * radius;
  for (let i = 0; i < distances.length; i++) grown.data[i] = distances[i] <= limit ? 1 : 0;
  return grown;
}

/** Removes every pixel within `radius` of one outside. The image's border is not an edge. */
export function shrink(mask: Mask, radius: number): Mask {
  return invert(grow(invert(mask), radius));
}

/** Fills the notches, then removes the spurs, that a disc of this radius does not fit into. */
export function smooth(mask: Mask, radius: number): Mask {
  const closed = shrink(grow(mask, radius), radius);
  return grow(shrink(closed, radius), radius);
}

/** Adds whatever the mask encloses. */
export function fillHoles(mask: Mask): Mask {
  const filled = copyMask(mask);
  for (const { bounds, shape } of findComponents(invert(mask), 4)) {
    const { x, y, width, height } = bounds;
    if (x > 0 && y > 0 && x + width < mask.width && y + height < mask.height) paint(filled, shape);
  }
  return filled;
}

/** Removes the pieces that have fewer than `smallest` pixels. */
export function removeSpecks(mask: Mask, smallest: number): Mask {
  const cleaned = copyMask(mask);
  for (const { pixels, shape } of findComponents(mask)) {
    if (pixels < smallest) paint(cleaned, shape, 0);
  }
  return cleaned;
}
