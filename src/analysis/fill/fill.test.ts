import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import type { Image } from '../../formats/image.ts';
import { createRandom } from '../../fpca/random.ts';
import { invert } from '../../region/combine.ts';
import { padBox, type Box } from '../../region/geometry.ts';
import { countPixels, fullMask, type Mask } from '../../region/mask.ts';
import { dataPath, hasData } from '../../testing/data.ts';
import { maskWhere } from '../../testing/masks.ts';
import { allBut, imageOf, inBox, loadImage, plaid, STREET } from '../../testing/scenes.ts';
import { fillImage, modelSubject } from '../../workers/fill-image.ts';
import { InlineRunner } from '../../workers/inline-runner.ts';
import { objectMask } from './export.ts';
import type { Subject } from './crop.ts';
import { createInterpolator, TOLERANCES } from './interpolate.ts';
import { findObject } from './object.ts';
import { placePatch, type Patch } from './patch.ts';
import { previewWindows } from './preview.ts';

const SIZE = { width: 96, height: 80 };
const HOLE = { x: 38, y: 30, width: 20, height: 16 };
const WINDOWS = { inner: HOLE, outer: padBox(HOLE, 24) };

const runner = new InlineRunner();
const fill = (image: Image, subject: Subject) => fillImage(runner, image, subject);
const fillHoles = (image: Image, region: Mask) => fill(image, { kind: 'holes', region });

const within = (values: ArrayLike<number>, width: number, box: Box) =>
  Array.from(values).filter((_, i) => inBox(box, i % width, Math.floor(i / width)));
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Of the first channel's prediction, against the image's own values. */
function rmse(truth: Image, patch: Patch, box = HOLE) {
  const predicted = within(placePatch(truth, patch).fitted[0], truth.width, box);
  const observed = within(truth.channels[0].values, truth.width, box);
  return Math.sqrt(mean(predicted.map((value, i) => (value - observed[i]) ** 2)));
}

test('harmonic inpainting agrees with a direct solve of its equations', () => {
  const [width, height] = [9, 7];
  const cells = fc.array(fc.option(fc.integer({ min: 0, max: 255 }), { freq: 2 }), {
    minLength: width * height,
    maxLength: width * height,
  });
  fc.assert(
    fc.property(cells, (given) => {
      fc.pre(given.some((value) => value !== null));
      const system = Matrix.zeros(given.length, given.length);
      given.forEach((value, i) => {
        const apart = (j: number) =>
          Math.hypot((i % width) - (j % width), Math.floor(i / width) - Math.floor(j / width));
        const neighbours = value === null ? [...given.keys()].filter((j) => apart(j) === 1) : [];
        system.set(i, i, neighbours.length || 1);
        for (const j of neighbours) system.set(i, j, -1);
      });
      const exact = solve(system, Matrix.columnVector(given.map((value) => value ?? 0)));
      const known = maskWhere({ width, height }, (x, y) => given[y * width + x] !== null);
      const filled = createInterpolator(
        known,
        TOLERANCES.exact,
      )(Float64Array.from(given, (value) => value ?? NaN));
      filled.forEach((value, i) => expect(value).toBeCloseTo(exact.get(i, 0), 1));
    }),
    { numRuns: 20 },
  );
});

describe('a fill', () => {
  test('predicts a plaid down to its noise, and expects as much', async () => {
    const image = imageOf(SIZE, plaid(SIZE, 1));
    const { patch, holes } = await fillHoles(image, allBut(SIZE, HOLE));
    expect(rmse(image, patch)).toBeLessThan(6);
    expect(holes).toMatchObject([{ ...HOLE, pixels: 320, hiddenBlocks: 8 }]);
    expect(holes[0].expectedRmse).toBeGreaterThan(4);
    expect(holes[0].expectedRmse).toBeLessThan(7);
    expect(holes[0].harmonicRmse).toBeGreaterThan(20);
    expect(
      rmse(image, await previewWindows(image, WINDOWS, { blend: holes[0].blend })),
    ).toBeLessThan(7);
  });

  test('carries slanted stripes through the hole', async () => {
    const image = imageOf(SIZE, (x, y) => 128 + 60 * Math.sin((x + 2 * y) / 6));
    expect(rmse(image, (await fillHoles(image, allBut(SIZE, HOLE))).patch)).toBeLessThan(8);
  });

  test('leaves no seam in smooth shading', async () => {
    const image = imageOf(SIZE, (x, y) => 1000 + 3 * x - 2 * y);
    expect(rmse(image, (await fillHoles(image, allBut(SIZE, HOLE))).patch)).toBeLessThan(0.01);
  });

  test('is the same whatever lies in the holes', async () => {
    const size = { width: 40, height: 32 };
    const box = fc.record({
      x: fc.nat(34),
      y: fc.nat(26),
      width: fc.integer({ min: 1, max: 14 }),
      height: fc.integer({ min: 1, max: 14 }),
    });
    const property = fc.asyncProperty(
      fc.array(box, { minLength: 1, maxLength: 2 }),
      async (boxes) => {
        const region = allBut(size, ...boxes);
        const image = imageOf(size, plaid(size, 2));
        const [{ values }] = image.channels;
        const spoilt = imageOf(size, (x, y) =>
          region.data[y * size.width + x] ? values[y * size.width + x] : 1e6,
        );
        const [a, b] = [await fillHoles(image, region), await fillHoles(spoilt, region)];
        expect(a.patch.fitted[0].every(Number.isFinite)).toBe(true);
        expect([b.patch.fitted, b.holes]).toEqual([a.patch.fitted, a.holes]);
      },
    );
    await fc.assert(property, { numRuns: 8 });
  });

  test.each([
    ['a band from edge to edge', maskWhere(SIZE, (_, y) => y < 30 || y > 40)],
    ['scattered pixels', maskWhere(SIZE, (x, y) => (x * 7 + y * 13) % 5 > 0)],
    ['the gap between two pixels', maskWhere(SIZE, (x, y) => x === y && (x === 5 || x === 30))],
    ['a gap in a single row', maskWhere(SIZE, (x, y) => y === 3 && (x < 20 || x > 60))],
  ])('of a flat colour stays flat across %s', async (_, region) => {
    const { patch, pixels } = await fillHoles(
      imageOf(SIZE, () => 70),
      region,
    );
    expect(pixels).toBeGreaterThan(0);
    expect(patch.fitted[0].every((value) => Math.abs(value - 70) < 1e-3)).toBe(true);
  });

  test('removes an object together with its soft edge', async () => {
    const truth = imageOf(SIZE, (x, y) => 60 + x + y);
    const image = imageOf(SIZE, (x, y) => (inBox(padBox(HOLE, 1), x, y) ? 0 : 60 + x + y));
    const { patch } = await fill(image, { kind: 'object', region: invert(allBut(SIZE, HOLE)) });
    expect(rmse(truth, patch, padBox(HOLE, 4))).toBeLessThan(0.01);
  });

  test('of everything is refused', async () => {
    const region = fullMask(SIZE.width, SIZE.height);
    await expect(
      fill(
        imageOf(SIZE, () => 1),
        { kind: 'object', region },
      ),
    ).rejects.toThrow('Nothing is left to predict from');
  });
});

test('the raw model, settled or during a drag, predicts a plaid', async () => {
  const image = imageOf(SIZE, plaid(SIZE, 3));
  const subject = { kind: 'windows', windows: WINDOWS } as const;
  const { patch, ranks } = await modelSubject(runner, { image, subject, settings: {} });
  expect(ranks).toEqual([3]);
  expect(rmse(image, patch)).toBeLessThan(5);
  expect(rmse(image, await previewWindows(image, WINDOWS, { rank: 3 }))).toBeLessThan(5);
});

test('the object is what differs by more than the threshold, without specks', async () => {
  const random = createRandom(4);
  const isObject = (x: number, y: number) => Math.hypot(x - 49, y - 38) < 6;
  const image = imageOf(
    SIZE,
    (x, y) => 90 + random.normal() + (isObject(x, y) || (x === 39 && y === 31) ? 50 : 0),
  );
  const { patch } = await fill(image, { kind: 'windows', windows: WINDOWS });
  expect(objectMask(image, patch, null)).toEqual(maskWhere(SIZE, isObject));
  expect(countPixels(findObject(patch, 0).mask)).toBe(320);
  expect(() => objectMask(image, patch, 80)).toThrow('Lower it');
});

test.skipIf(!hasData)(
  'behind the person at night there is street, and the difference is the person',
  async () => {
    const image = await loadImage(dataPath(STREET));
    const inner = { x: 208, y: 200, width: 51, height: 178 };
    const { patch } = await fill(image, {
      kind: 'windows',
      windows: { inner, outer: padBox(inner, 40) },
    });
    const coat = { x: 222, y: 262, width: 22, height: 36 };
    const [left, right] = [
      { ...coat, x: 186 },
      { ...coat, x: 260 },
    ];
    const average = (values: ArrayLike<number>, box: Box) => mean(within(values, image.width, box));
    placePatch(image, patch).fitted.forEach((predicted, channel) => {
      const { values } = image.channels[channel];
      const street = (average(values, left) + average(values, right)) / 2;
      expect(Math.abs(average(predicted, coat) - street)).toBeLessThan(20);
    });
    const { data } = objectMask(image, patch, null);
    expect(average(data, coat)).toBe(1);
    expect(average(data, { x: 209, y: 310, width: 9, height: 60 })).toBe(0);
    expect(average(data, { x: 247, y: 305, width: 11, height: 45 })).toBe(0);
  },
);
