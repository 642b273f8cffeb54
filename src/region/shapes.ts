import { clamp, type Box, type Point, type Size } from './geometry.ts';
import { createMask, type Bit, type Mask } from './mask.ts';

/**
 * A shape covers the pixels whose centres lie inside it; a centre on a left or top edge is inside.
 * Called with an image's size, it reports them as spans of a row, `from` up to but without `to`.
 */
export type Shape = (size: Size, onSpan: SpanVisitor) => void;
export type SpanVisitor = (y: number, from: number, to: number) => void;

/** Sets the shape's pixels to `value`, in place. Says whether it has any within the mask. */
export function paint(mask: Mask, shape: Shape, value: Bit = 1): boolean {
  let touched = false;
  shape(mask, (y, from, to) => {
    mask.data.fill(value, y * mask.width + from, y * mask.width + to);
    touched = true;
  });
  return touched;
}

export function rasterise(shape: Shape, { width, height }: Size): Mask {
  const mask = createMask(width, height);
  paint(mask, shape);
  return mask;
}

export function rectangle({ x, y, width, height }: Box): Shape {
  return convexShape(y, y + height, () => [x, x + width]);
}

/** The ellipse that fits a box. */
export function ellipse({ x, y, width, height }: Box): Shape {
  return convexShape(y, y + height, (level) => {
    const rise = (2 * (level - y)) / height - 1;
    const reach = (width / 2) * Math.sqrt(1 - rise * rise);
    return [x + width / 2 - reach, x + width / 2 + reach];
  });
}

/**
 * Closed rings. Under the even-odd rule a ring inside another is a hole; under the non-zero rule a
 * line that goes round twice still encloses.
 */
export function polygon(rings: Point[][], rule: 'evenodd' | 'nonzero' = 'evenodd'): Shape {
  return (size, onSpan) => {
    crossingsByRow(rings, size).forEach((row, y) => {
      row.sort((a, b) => a.x - b.x);
      let [winding, from] = [0, 0];
      for (const { x, turn } of row) {
        if (winding === 0) from = x;
        winding = rule === 'nonzero' ? winding + turn : 1 - winding;
        if (winding === 0 && from < x) onSpan(y, from, x);
      }
    });
  };
}

/** Where a side crosses a row: the first pixel after it, and whether it runs down (1) or up (-1). */
interface Crossing {
  x: number;
  turn: number;
}

function crossingsByRow(rings: Point[][], { width, height }: Size): Crossing[][] {
  const rows: Crossing[][] = [];
  for (const ring of rings) {
    ring.forEach((a, index) => {
      const b = ring[(index + 1) % ring.length];
      const [upper, lower, turn] = a.y < b.y ? [a, b, 1] : [b, a, -1];
      const end = firstPixelFrom(lower.y, height);
      for (let y = firstPixelFrom(upper.y, height); y < end; y++) {
        (rows[y] ??= []).push({ x: firstPixelFrom(xAt(upper, lower, y + 0.5), width), turn });
      }
    });
  }
  return rows;
}

/** What a round brush covers on its way through the points. Its spans may overlap. */
export function stroke(points: Point[], diameter: number): Shape {
  return (size, onSpan) => {
    const radius = diameter / 2;
    points.forEach((point, index) => {
      const around = { x: point.x - radius, y: point.y - radius };
      ellipse({ ...around, width: diameter, height: diameter })(size, onSpan);
      if (index > 0) band(points[index - 1], point, radius)(size, onSpan);
    });
  };
}

/** The rectangle that reaches `radius` to either side of the line from a to b. */
function band(a: Point, b: Point, radius: number): Shape {
  const angle = Math.atan2(b.y - a.y, b.x - a.x);
  const beside = ({ x, y }: Point, offset: number): Point => ({
    x: x - offset * Math.sin(angle),
    y: y + offset * Math.cos(angle),
  });
  return polygon([[beside(a, radius), beside(b, radius), beside(b, -radius), beside(a, -radius)]]);
}

/** A shape with one span per row: `extentAt` gives its left and right edge at a height. */
function convexShape(
  top: number,
  bottom: number,
  extentAt: (level: number) => [number, number],
): Shape {
  return ({ width, height }, onSpan) => {
    const end = firstPixelFrom(bottom, height);
    for (let y = firstPixelFrom(top, height); y < end; y++) {
      const [left, right] = extentAt(y + 0.5);
      const [from, to] = [firstPixelFrom(left, width), firstPixelFrom(right, width)];
      if (from < to) onSpan(y, from, to);
    }
  };
}

function xAt(a: Point, b: Point, level: number): number {
  return a.x + ((level - a.y) * (b.x - a.x)) / (b.y - a.y);
}

/** The first of `count` pixels whose centre is at or after an edge. */
function firstPixelFrom(edge: number, count: number): number {
  return clamp(Math.ceil(edge - 0.5), 0, count);
}
