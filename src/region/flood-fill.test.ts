import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawn, maskWhere, reachable } from '../testing/masks.ts';
import { floodFill, similarPixels } from './flood-fill.ts';

const size = { width: 8, height: 6 };
const plane = fc.array(fc.noBias(fc.nat(9)), { minLength: 48, maxLength: 48 });
const planes = fc.array(plane, { minLength: 1, maxLength: 3 });
const seed = fc.record({ x: fc.nat(7), y: fc.nat(5) });

test('a flood reaches the connected pixels that are near the seed in every plane', () => {
  fc.assert(
    fc.property(planes, seed, fc.nat(9), (planes, seed, tolerance) => {
      const similar = maskWhere(size, (x, y) =>
        planes.every((p) => Math.abs(p[y * 8 + x] - p[seed.y * 8 + seed.x]) <= tolerance),
      );
      const raster = { ...size, planes };
      expect(similarPixels(raster, seed, tolerance)).toEqual(similar);
      expect(floodFill(raster, seed, tolerance)).toEqual(reachable(similar, seed, 4));
    }),
  );
});

test('missing values are like each other and unlike any number', () => {
  const raster = { width: 4, height: 1, planes: [[1, NaN, NaN, 1]] };
  expect(floodFill(raster, { x: 0.9, y: 0.2 }, 100)).toEqual(drawn('#...'));
  expect(floodFill(raster, { x: 1.5, y: 0.5 }, 100)).toEqual(drawn('.##.'));
});
