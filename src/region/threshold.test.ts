import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawn } from '../testing/masks.ts';
import { brightness } from './raster.ts';
import { otsuThreshold, thresholdMask } from './threshold.ts';

function scatter(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
}

test("Otsu's level leaves the least scatter within its two sides", () => {
  fc.assert(
    fc.property(fc.array(fc.noBias(fc.nat(255)), { maxLength: 40 }), (some) => {
      const values = [0, 255, ...some];
      const within = (level) =>
        scatter(values.filter((v) => v < level)) + scatter(values.filter((v) => v >= level));
      expect(within(otsuThreshold(values))).toBeCloseTo(Math.min(...values.map(within)), 6);
    }),
  );
});

test("Otsu's level lies midway in a gap, and ignores NaN and what is outside the mask", () => {
  expect(otsuThreshold([10, 10, NaN, 20, 900], drawn('####.'))).toBe(15);
});

test('equal values are their own level, and no values have none', () => {
  expect(otsuThreshold([7, 7])).toBe(7);
  expect(otsuThreshold([NaN])).toBeNaN();
});

test('a threshold includes both limits and never NaN', () => {
  expect(thresholdMask([1, 2, NaN, 3, 4], { width: 5, height: 1 }, 2, 3)).toEqual(drawn('.#.#.'));
});

test('the brightness of a colour is the mean of its planes', () => {
  expect(brightness({ width: 1, height: 1, planes: [[255], [0], [45]] })[0]).toBe(100);
});
