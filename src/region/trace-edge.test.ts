import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskWhere } from '../testing/masks.ts';
import { cheapestPath } from './cheapest-path.ts';
import { distance } from './geometry.ts';
import { traceEdge } from './trace-edge.ts';

test('the path found costs as little as exhaustive relaxation finds', () => {
  const grid = { width: 6, height: 5 };
  const node = fc.record({ x: fc.nat(5), y: fc.nat(4) });
  const tolls = fc.array(fc.noBias(fc.integer({ min: 1, max: 30 })), {
    minLength: 30,
    maxLength: 30,
  });
  const nodes = Array.from({ length: 30 }, (_, i) => ({ x: i % 6, y: Math.floor(i / 6) }));
  fc.assert(
    fc.property(tolls, node, node, (tolls, from, to) => {
      const step = (a, b) =>
        distance(a, b) < 1.5 ? distance(a, b) * tolls[b.y * 6 + b.x] : Infinity;
      let least = nodes.map((n) => (distance(n, from) === 0 ? 0 : Infinity));
      for (let round = 0; round < nodes.length; round++) {
        least = nodes.map((b) => Math.min(...nodes.map((a, i) => least[i] + step(a, b))));
      }
      const path = cheapestPath(grid, from, to, (_, b, dx, dy) => Math.hypot(dx, dy) * tolls[b]);
      const cost = path.slice(1).reduce((sum, b, i) => sum + step(path[i], b), 0);
      expect([path[0], path.at(-1)]).toEqual([from, to]);
      expect(cost).toBeCloseTo(least[to.y * 6 + to.x], 9);
    }),
    { numRuns: 40 },
  );
});

/** How far a path round a quarter of a disc strays from its rim. */
function errorOnDisc(radius, colour) {
  const size = { width: 3 * radius, height: 3 * radius };
  const centre = { x: 1.5 * radius, y: 1.5 * radius };
  const disc = maskWhere(size, (x, y) => distance({ x: x + 0.5, y: y + 0.5 }, centre) < radius);
  const [from, to] = [0.6, 0.6 + Math.PI / 2].map((angle) => ({
    x: centre.x + radius * Math.cos(angle),
    y: centre.y + radius * Math.sin(angle),
  }));
  const path = traceEdge({ ...size, planes: colour(Float32Array.from(disc.data)) }, from, to);
  return Math.max(...path.map((point) => Math.abs(distance(point, centre) - radius)));
}

test.each([
  ['a faint edge', (disc) => [disc.map((v) => 1000 + v / 100)]],
  ['an edge between colours of equal brightness', (disc) => [disc, disc.map((v) => 1 - v)]],
  ['an edge among missing values', (disc) => [disc.map((v, i) => (i % 997 ? v : NaN))]],
])('the path follows %s to about a pixel', (_, colour) => {
  expect(errorOnDisc(40, colour)).toBeLessThan(1.5);
});

test('a long path, found on a coarser lattice, still follows the edge', () => {
  expect(errorOnDisc(400, (disc) => [disc])).toBeLessThan(3);
});

test('with no edge to follow the path is straight', () => {
  const flat = { width: 40, height: 30, planes: [new Uint8Array(1200)] };
  const path = traceEdge(flat, { x: 2, y: 2 }, { x: 38, y: 14 });
  expect(Math.max(...path.map(({ x, y }) => Math.abs(y - 2 - (x - 2) / 3)))).toBeLessThan(1);
});

/** Steps in brightness at columns 12 and 30, the second four times the first. */
const steps = {
  width: 60,
  height: 100,
  planes: [Float32Array.from({ length: 6000 }, (_, i) => (i % 60 >= 12) + 4 * (i % 60 >= 30))],
};

test('the path keeps to the edge that was clicked, though a sharper one is within reach', () => {
  const path = traceEdge(steps, { x: 12, y: 10 }, { x: 12, y: 90 });
  expect(Math.max(...path.map(({ x }) => x))).toBe(12);
});

test('between two points off the same side, the path stays off the raster', () => {
  const ends = [
    { x: -1, y: 5 },
    { x: -2, y: 95 },
  ];
  expect(traceEdge(steps, ...ends)).toEqual(ends);
});
