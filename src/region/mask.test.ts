import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyMask, drawn, maskWhere, pixelsOf } from '../testing/masks.ts';
import { intersect, invert, subtract, union } from './combine.ts';
import { copyMask, countPixels, cropMask, isEmpty, maskBounds } from './mask.ts';
import { changedRuns, fromRuns, toggleRuns, toRuns } from './runs.ts';
import { maskOfRegions, runsOf } from './named-regions.ts';
import { scaleRuns } from './scale.ts';

const scaled = (mask, size) => maskOfRegions([{ runs: scaleRuns(runsOf(mask), mask, size) }], size);

test('count and bounds agree with the list of pixels', () => {
  fc.assert(
    fc.property(anyMask, (mask) => {
      const pixels = pixelsOf(mask);
      const [xs, ys] = [pixels.map(({ x }) => x), pixels.map(({ y }) => y)];
      const [x, y] = [Math.min(...xs), Math.min(...ys)];
      const box = { x, y, width: Math.max(...xs) - x + 1, height: Math.max(...ys) - y + 1 };
      expect(countPixels(mask)).toBe(pixels.length);
      expect(isEmpty(mask)).toBe(pixels.length === 0);
      expect(maskBounds(mask)).toEqual(pixels.length > 0 ? box : null);
    }),
  );
});

test('cropping keeps the pixels of the box', () => {
  const box = { x: 1, y: 1, width: 3, height: 2 };
  expect(cropMask(drawn('####', '.#.#', '#..#'), box)).toEqual(drawn('#.#', '..#'));
});

test('set operations follow their truth tables, at any length and alignment', () => {
  fc.assert(
    fc.property(anyMask, fc.nat(3), (a, offset) => {
      const data = Uint8Array.of(...Array(offset).fill(1), ...a.data.toReversed());
      const b = { ...a, data: data.subarray(offset) };
      const where = (rule) => ({ ...a, data: a.data.map((p, i) => rule(p, b.data[i])) });
      expect(union(a, b)).toEqual(where((p, q) => p || q));
      expect(intersect(a, b)).toEqual(where((p, q) => p && q));
      expect(subtract(a, b)).toEqual(where((p, q) => p && !q));
      expect(toggleRuns(copyMask(a), changedRuns(a, b))).toEqual(b);
      expect(fromRuns(changedRuns(a, b), a)).toEqual(where((p, q) => p !== q));
      expect(invert(b)).toEqual(where((_, q) => !q));
    }),
  );
});

test('a result can take the place of an operand', () => {
  const [a, b] = [drawn('##..#'), drawn('#.#..')];
  subtract(a, b, b);
  expect([a, b]).toEqual([drawn('##..#'), drawn('.#..#')]);
});

test('masks of different sizes are not combined', () => {
  expect(() => union(drawn('##'), drawn('#', '#'))).toThrow(/different sizes/);
});

test('runs start outside and go on across rows', () => {
  expect(toRuns(drawn('#.#', '##.'))).toEqual([0, 1, 1, 3, 1]);
});

test('runs give the mask back', () => {
  fc.assert(
    fc.property(anyMask, (mask) => void expect(fromRuns(toRuns(mask), mask)).toEqual(mask)),
  );
});

test('scaling up repeats pixels, and scaling back undoes it', () => {
  const factor = fc.integer({ min: 1, max: 4 });
  fc.assert(
    fc.property(anyMask, factor, factor, (mask, across, down) => {
      const size = { width: mask.width * across, height: mask.height * down };
      const source = (x, y) =>
        mask.data[Math.floor(y / down) * mask.width + Math.floor(x / across)];
      expect(scaled(mask, size)).toEqual(maskWhere(size, source));
      expect(scaled(scaled(mask, size), mask)).toEqual(mask);
    }),
  );
});

test('scaling down takes the pixel under each centre', () => {
  expect(scaled(drawn('.#.#.#'), { width: 2, height: 1 })).toEqual(drawn('#.'));
});
