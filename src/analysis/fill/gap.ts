import { clipBox, padBox, type Box, type Size } from '../../region/geometry.ts';
import { boundsOf, countPixels, createMask, cropMask, type Mask } from '../../region/mask.ts';

/** A hole with its surroundings. All masks and planes have one size. */
export interface Gap {
  /** The pixels to predict. */
  hole: Mask;
  /** The pixels to predict them from. */
  known: Mask;
  /** One per channel. Zero where a pixel is not known, so that it cannot influence a fill. */
  planes: Float64Array[];
}

/** The known values in a box of whole pixels, and 0 for the others. */
export function cropKnown(values: ArrayLike<number>, known: Mask, box: Box): Float64Array {
  const part = new Float64Array(box.width * box.height);
  for (let y = 0, to = 0; y < box.height; y++) {
    let from = (box.y + y) * known.width + box.x;
    for (let x = 0; x < box.width; x++, from++, to++) {
      part[to] = known.data[from] ? values[from] : 0;
    }
  }
  return part;
}

/** The side of a square as large as the hole: the unit of all distances around it. */
export function holeSpan(hole: Mask): number {
  return Math.sqrt(countPixels(hole));
}

/** Keeps the hole and what lies within `margin` of its bounds. */
export function narrowGap({ hole, known, planes }: Gap, margin: number): Gap {
  const box = clipBox(padBox(boundsOf(hole), margin), hole);
  return {
    hole: cropMask(hole, box),
    known: cropMask(known, box),
    planes: planes.map((plane) => cropKnown(plane, known, box)),
  };
}

/** The values at a mask's pixels: those of the first plane in row-major order, then the next's. */
export function valuesAt(mask: Mask, planes: Float64Array[]): Float64Array {
  const picked = new Float64Array(countPixels(mask) * planes.length);
  let count = 0;
  for (const plane of planes) {
    for (let i = 0; i < plane.length; i++) if (mask.data[i]) picked[count++] = plane[i];
  }
  return picked;
}

/** Averages blocks of `factor` x `factor` pixels. A block that touches the hole is part of it. */
export function reduceGap(gap: Gap, factor: number): Gap {
  if (factor <= 1) return gap;
  const holeCounts = sumBlocks(gap.hole.data, gap.hole, factor);
  const knownCounts = sumBlocks(gap.known.data, gap.hole, factor);
  const hole = createMask(Math.ceil(gap.hole.width / factor), Math.ceil(gap.hole.height / factor));
  const known = createMask(hole.width, hole.height);
  holeCounts.forEach((count, i) => {
    if (count > 0) hole.data[i] = 1;
    else if (knownCounts[i] > 0) known.data[i] = 1;
  });
  const planes = gap.planes.map((plane) =>
    sumBlocks(plane, gap.hole, factor).map((sum, i) => (known.data[i] ? sum / knownCounts[i] : 0)),
  );
  return { hole, known, planes };
}

function sumBlocks(
  values: ArrayLike<number>,
  { width, height }: Size,
  factor: number,
): Float64Array {
  const across = Math.ceil(width / factor);
  const sums = new Float64Array(across * Math.ceil(height / factor));
  for (let y = 0; y < height; y++) {
    const start = Math.floor(y / factor) * across;
    for (let x = 0; x < width; x++) sums[start + Math.floor(x / factor)] += values[y * width + x];
  }
  return sums;
}

const WORKING_SPAN = 64;
const WORKING_SIDE = 256;

/** How far a gap is reduced for judging it, so that a large hole costs no more than a small one. */
export function workingFactor(hole: Mask): number {
  const { width, height } = boundsOf(hole);
  return Math.ceil(Math.max(holeSpan(hole) / WORKING_SPAN, Math.max(width, height) / WORKING_SIDE));
}
