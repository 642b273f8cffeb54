import { boxBetween, clamp, type Point } from '../../region/geometry.ts';
import { ellipse, rectangle, type Shape } from '../../region/shapes.ts';

// Shapes as Pillow draws them: a point names a pixel, by truncation, and the outline is inside.

export function pillowRectangle(a: Point, b: Point): Shape {
  const box = boxBetween(truncated(a), truncated(b));
  return rectangle({ ...box, width: box.width + 1, height: box.height + 1 });
}

export function pillowCircle({ x, y }: Point, radius: number): Shape {
  const [a, b] = [-radius, radius].map((reach) => truncated({ x: x + reach, y: y + reach }));
  const box = boxBetween(a, b);
  // The outline takes the pixel nearest to the curve along a row or a column.
  const parts = [
    [0, 0.5],
    [1, 0.5],
    [0.5, 0],
    [0.5, 1],
  ].map(([right, down]) => ellipse({ ...box, x: box.x + right, y: box.y + down }));
  return (size, onSpan) => parts.forEach((part) => part(size, onSpan));
}

export function pillowPolygon(points: Point[]): Shape {
  const corners = points.map(truncated);
  return ({ width, height }, onSpan) => {
    const fill = (y: number, left: number, right: number): void => {
      const from = clamp(Math.floor(left + 0.5), 0, width);
      const to = clamp(Math.ceil(right - 0.5) + 1, 0, width);
      if (from < to && y >= 0 && y < height) onSpan(y, from, to);
    };
    // A row through a corner is filled as seen from just below it, and from just above.
    const [below, above]: number[][][] = [[], []];
    corners.forEach((a, index) => {
      const b = corners[(index + 1) % corners.length];
      if (a.y === b.y) return fill(a.y, Math.min(a.x, b.x), Math.max(a.x, b.x));
      const [top, bottom] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
      for (let y = Math.max(0, top); y <= Math.min(height - 1, bottom); y++) {
        const x = a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
        if (y < bottom) (below[y] ??= []).push(x);
        if (y > top) (above[y] ??= []).push(x);
      }
    });
    for (const rows of [below, above]) {
      rows.forEach((row, y) => {
        row.sort((a, b) => a - b);
        for (let i = 1; i < row.length; i += 2) fill(y, row[i - 1], row[i]);
      });
    }
  };
}

function truncated({ x, y }: Point): Point {
  return { x: Math.trunc(x), y: Math.trunc(y) };
}
