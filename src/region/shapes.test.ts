import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawn, maskWhere } from '../testing/masks.ts';
import { fullMask } from './mask.ts';
import { ellipse, paint, polygon, rasterise, rectangle, stroke } from './shapes.ts';

const size = { width: 20, height: 16 };
// The irrational steps keep pixel centres off the outlines, where rounding would decide.
const along = (step) => fc.noBias(fc.integer({ min: -60, max: 260 })).map((n) => 0.01 + n * step);
const point = fc.record({ x: along(Math.PI / 31), y: along(Math.E / 27) });
const length = fc.noBias(fc.integer({ min: 0, max: 200 })).map((n) => (n * Math.SQRT2) / 14);
const box = fc
  .tuple(point, length, length)
  .map(([at, width, height]) => ({ ...at, width, height }));
const centresWhere = (inside) => maskWhere(size, (x, y) => inside(x + 0.5, y + 0.5));

function distanceToSegment(x, y, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.min(Math.max(((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return Math.hypot(x - a.x - t * dx, y - a.y - t * dy);
}

function windingNumber(x, y, ring) {
  const turns = ring.map((a, i) => {
    const b = ring[(i + 1) % ring.length];
    const [ax, ay, bx, by] = [a.x - x, a.y - y, b.x - x, b.y - y];
    return Math.atan2(ax * by - ay * bx, ax * bx + ay * by) / (2 * Math.PI);
  });
  return Math.round(turns.reduce((sum, turn) => sum + turn, 0));
}

test('a rectangle covers the pixels whose centres it holds', () => {
  fc.assert(
    fc.property(box, (b) => {
      const inside = (x, y) => x > b.x && x < b.x + b.width && y > b.y && y < b.y + b.height;
      expect(rasterise(rectangle(b), size)).toEqual(centresWhere(inside));
    }),
  );
});

test('an ellipse covers the pixels whose centres it holds', () => {
  fc.assert(
    fc.property(box, (b) => {
      const inside = (x, y) =>
        Math.hypot((x - b.x) / b.width - 0.5, (y - b.y) / b.height - 0.5) < 0.5;
      expect(rasterise(ellipse(b), size)).toEqual(centresWhere(inside));
    }),
  );
});

test('a polygon covers the centres that its rings wind round an odd number of times', () => {
  fc.assert(
    fc.property(fc.array(fc.array(point, { maxLength: 8 }), { maxLength: 3 }), (rings) => {
      const inside = (x, y) => rings.reduce((sum, ring) => sum + windingNumber(x, y, ring), 0) % 2;
      expect(rasterise(polygon(rings), size)).toEqual(centresWhere(inside));
    }),
  );
});

test('under the non-zero rule, it covers the centres that it winds round at all', () => {
  fc.assert(
    fc.property(fc.array(point, { maxLength: 12 }), (ring) => {
      const inside = (x, y) => windingNumber(x, y, ring) !== 0;
      expect(rasterise(polygon([ring], 'nonzero'), size)).toEqual(centresWhere(inside));
    }),
  );
});

test('a stroke covers the centres within its radius of the path, with no gap', () => {
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, maxLength: 4 }), length, (points, diameter) => {
      const inside = (x, y) =>
        points.some((p, i) => distanceToSegment(x, y, points[i - 1] ?? p, p) < diameter / 2);
      expect(rasterise(stroke(points, diameter), size)).toEqual(centresWhere(inside));
    }),
  );
});

test('polygons that share an edge through pixel centres share no pixel and miss none', () => {
  const [a, b, c, d] = [0, 1, 3, 2].map((i) => ({ x: 3 * (i % 2), y: 3 * (i >> 1) }));
  const square = { width: 3, height: 3 };
  expect(rasterise(polygon([[a, b, c]]), square)).toEqual(drawn('###', '.##', '..#'));
  expect(rasterise(polygon([[a, c, d]]), square)).toEqual(drawn('...', '#..', '##.'));
});

test('painting with 0 erases', () => {
  const mask = fullMask(4, 2);
  paint(mask, rectangle({ x: 1, y: 1, width: 2, height: 5 }), 0);
  expect(mask).toEqual(drawn('####', '#..#'));
});
