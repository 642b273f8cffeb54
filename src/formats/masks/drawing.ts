import { InputError } from '../../fpca/errors.ts';
import type { Point, Size } from '../../region/geometry.ts';
import { type Bit, createMask, type Mask } from '../../region/mask.ts';
import { polygon, type Shape } from '../../region/shapes.ts';
import type { MaskLabel } from '../mask-file.ts';
import { damaged } from '../refusals.ts';
import { createLabel } from './label.ts';

export interface Figure {
  shape: Shape;
  /** 0 cuts the shape out of the figures before it. */
  value?: Bit;
}

/** Rasterising takes memory in proportion to how far the edges run up and down. */
const MAX_OUTLINE_RISE = 50_000_000;

/** Paints each label's figures in order. */
export function drawLabels(figuresByName: Iterable<[string, Figure[]]>, size: Size): MaskLabel[] {
  const { width, data } = createMask(size.width, size.height);
  return [...figuresByName].map(([name, figures]) => {
    let [first, end] = [data.length, 0];
    for (const { shape, value = 1 } of figures) {
      shape(size, (y, from, to) => {
        data.fill(value, y * width + from, y * width + to);
        first = Math.min(first, y * width + from);
        end = Math.max(end, y * width + to);
      });
    }
    const runs: number[] = [];
    forEachRun(data.subarray(first, end), (from, to) => runs.push(first + from, to - from));
    data.fill(0, first, end);
    return createLabel(name, runs);
  });
}

/** A polygon whose points come from a file, and so are checked first. */
export function checkedPolygon(rings: Point[][], { height }: Size): Shape {
  let rise = 0;
  for (const ring of rings) {
    ring.forEach(({ x, y }, index) => {
      if (!Number.isFinite(x + y)) throw damaged('a coordinate is not a number');
      rise += Math.min(height, Math.abs(y - ring[(index + 1) % ring.length].y));
    });
  }
  if (rise > MAX_OUTLINE_RISE) {
    throw new InputError('Its outline is too intricate to draw. Save the mask as an image.');
  }
  return polygon(rings);
}

/** The pixels of a mask whose top left corner lies at `corner`. */
export function placedMask(mask: Mask, corner: Point = { x: 0, y: 0 }): Shape {
  return ({ width, height }, onSpan) => {
    for (let y = Math.max(0, corner.y); y < Math.min(height, corner.y + mask.height); y++) {
      const start = (y - corner.y) * mask.width;
      forEachRun(mask.data.subarray(start, start + mask.width), (from, to) => {
        const [left, right] = [Math.max(0, corner.x + from), Math.min(width, corner.x + to)];
        if (left < right) onSpan(y, left, right);
      });
    }
  };
}

/** Says how many lines and points were passed over, or refuses a file with nothing else. */
export function notesOnOpenShapes(open: number, total: number): string[] {
  if (open === 0) return [];
  if (open === total) {
    throw new InputError(
      'It holds only lines or points, which enclose no area. Draw a closed shape around the region.',
    );
  }
  return [`${open} of ${total} shapes are lines or points, and were left out.`];
}

function forEachRun(bits: Uint8Array, onRun: (from: number, to: number) => void): void {
  for (let from = bits.indexOf(1); from >= 0;) {
    const to = bits.indexOf(0, from);
    onRun(from, to < 0 ? bits.length : to);
    from = to < 0 ? -1 : bits.indexOf(1, to);
  }
}
