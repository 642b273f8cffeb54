import { expect, test } from 'vitest';
import { greyImage } from '../../testing/documents.ts';
import { drawn } from '../../testing/masks.ts';
import { threshold, wand } from './region.ts';

const row = (...values) => greyImage(values.length, 1, Float64Array.from(values));
const seed = { x: 0.5, y: 0.5 };

test("the wand's tolerance is a share of what is shown, by logarithm on a map of counts", () => {
  const input = { image: row(0, 1, 50, 1000), seed, tolerance: 0.2, connected: true };
  expect(wand({ ...input, window: [0, 1000], logScale: false })).toEqual(drawn('###.'));
  expect(wand({ ...input, window: [0, 100], logScale: false })).toEqual(drawn('##..'));
  expect(wand({ ...input, window: [0, 1000], logScale: true })).toEqual(drawn('##..'));
});

test('the two sides of a threshold share out every value, and no missing one', () => {
  const input = { image: row(1, 5, NaN, 9), level: 5 };
  expect(threshold({ ...input, side: 'above' })).toEqual(drawn('.#.#'));
  expect(threshold({ ...input, side: 'below' })).toEqual(drawn('#...'));
  expect(threshold({ ...input, side: { x: 3.5, y: 0.5 } })).toEqual(drawn('.#.#'));
});
