import { intersect, subtract } from '../../region/combine.ts';
import { boundsOf, countPixels, createMask, type Mask } from '../../region/mask.ts';
import { grow } from '../../region/morphology.ts';
import { holeSpan, type Gap } from './gap.ts';

const DIRECTIONS = [-1, 0, 1]
  .flatMap((y) => [-1, 0, 1].map((x) => ({ x, y })))
  .filter(({ x, y }) => x || y);
/** Known pixels left between the hole and a block, so that the block is enclosed as the hole is. */
const CLEARANCE = 4;
/** Where the region is too narrow for a block beside the hole, it is moved this part of the way. */
const SHIFTS = [1, 0.5, 0.25];
const LEAST_SHARE_OF_HOLE = 0.3;
const RIM_SHARE_OF_SPAN = 0.15;

/** Copies of the hole, moved in up to eight directions and cut to the known pixels. */
export function placeBlocks({ hole, known }: Gap): Mask[] {
  const { width, height } = boundsOf(hole);
  const fewest = LEAST_SHARE_OF_HOLE * countPixels(hole);
  const most = countPixels(known) / 2;
  return DIRECTIONS.flatMap(({ x, y }) => {
    for (const shift of SHIFTS) {
      const dx = x * Math.round(shift * (width + CLEARANCE));
      const dy = y * Math.round(shift * (height + CLEARANCE));
      const block = intersect(shifted(hole, dx, dy), known);
      const pixels = countPixels(block);
      if (pixels >= fewest && pixels <= most) return [block];
    }
    return [];
  });
}

/** The known pixels next to the hole, which resemble it most; null if too few would be left. */
export function placeRim({ hole, known }: Gap): Mask | null {
  const rim = intersect(grow(hole, Math.max(2, RIM_SHARE_OF_SPAN * holeSpan(hole))), known);
  const pixels = countPixels(rim);
  return pixels > 0 && pixels <= 0.75 * countPixels(known) ? rim : null;
}

/** The gap in which `block` is the hole, and the true hole stays unknown. */
export function hide({ known, planes }: Gap, block: Mask): Gap {
  const left = subtract(known, block);
  const erased = planes.map((plane) => plane.map((value, i) => value * left.data[i]));
  return { hole: block, known: left, planes: erased };
}

function shifted({ width, height, data }: Mask, dx: number, dy: number): Mask {
  const moved = createMask(width, height);
  const [from, to] = [Math.max(0, -dx), Math.min(width, width - dx)];
  for (let y = Math.max(0, -dy); from < to && y < Math.min(height, height - dy); y++) {
    moved.data.set(data.subarray(y * width + from, y * width + to), (y + dy) * width + from + dx);
  }
  return moved;
}
