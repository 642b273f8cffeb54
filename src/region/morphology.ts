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

/** Each pixel joins the majority of the square that reaches `radius` whole pixels around it. */
export function smooth(mask: Mask, radius: number): Mask {
  const { width, height, data } = mask;
  const smoothed = copyMask(mask);
  // For each column, the pixels inside less those outside, over the rows that the square spans.
  const leads = new Int32Array(width);
  const countRow = (y: number, sign: number): void => {
    if (y < 0 || y >= height) return;
    for (let x = 0; x < width; x++) leads[x] += sign * (2 * data[y * width + x] - 1);
  };
  for (let y = 0; y < radius; y++) countRow(y, 1);
  for (let y = 0; y < height; y++) {
    countRow(y + radius, 1);
    countRow(y - radius - 1, -1);
    for (let x = -radius, lead = 0; x < width; x++) {
      if (x + radius < width) lead += leads[x + radius];
      if (x > radius) lead -= leads[x - radius - 1];
      if (x >= 0 && lead !== 0) smoothed.data[y * width + x] = lead > 0 ? 1 : 0;
    }
  }
  return smoothed;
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
