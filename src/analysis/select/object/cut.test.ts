import { expect, test } from 'vitest';
import { readImage } from '../../../formats/read-image.ts';
import { createRandom } from '../../../fpca/random.ts';
import { subtract } from '../../../region/combine.ts';
import { isEmpty } from '../../../region/mask.ts';
import { dice, maskWhere } from '../../../testing/masks.ts';
import { imageOf } from '../../../testing/scenes.ts';
import { writeCutOut } from '../../image/cut-out.ts';
import { select } from '../selection.ts';
import { correctObject } from './correct.ts';
import { cutObject } from './cut.ts';

const SIZE = { width: 240, height: 200 };
const BOX = { x: 40, y: 20, width: 160, height: 160 };
const inFlower = (x: number, y: number) =>
  Math.hypot(x - 120, y - 100) < 58 + 14 * Math.cos(4 * Math.atan2(y - 100, x - 120));
const flower = maskWhere(SIZE, inFlower);

function noisy(...shades: ((x: number, y: number) => number)[]) {
  const random = createRandom(1);
  return imageOf(
    SIZE,
    ...shades.map((shade) => (x: number, y: number) => shade(x, y) + 4 * random.normal()),
  );
}

test('an object of two colours is cut from a shaded background, to the pixel', () => {
  const image = noisy(
    (x, y) => (inFlower(x, y) ? (y < 100 ? 200 : 40) : 60 + x / 3),
    (x, y) => (inFlower(x, y) ? 60 : 140),
    (x, y) => (inFlower(x, y) && y >= 100 ? 190 : 70),
  );
  expect(dice(cutObject(image, BOX).object, flower)).toBeGreaterThan(0.995);
});

test('the scale of the values, missing pixels and a box past the edge do not matter', () => {
  const image = imageOf(SIZE, (x, y) =>
    (x * 7 + y * 13) % 997 ? (inFlower(x, y) ? 0.004 : 0.001) : NaN,
  );
  const { object } = cutObject(image, { x: -30, y: -30, width: 400, height: 400 });
  expect(dice(object, flower)).toBeGreaterThan(0.98);
});

test('a click takes a part away or adds it, and leaves the rest alone', () => {
  const inPetal = (x: number, y: number) => inFlower(x, y) && x > 165;
  const image = noisy((x, y) => (inPetal(x, y) ? 140 : inFlower(x, y) ? 220 : 40));
  const rest = subtract(flower, maskWhere(SIZE, inPetal));
  const points = [{ x: 178, y: 100 }];
  const taken = correctObject(image, {
    box: BOX,
    object: flower,
    marks: [{ points, adds: false }],
  });
  expect(dice(taken, rest)).toBeGreaterThan(0.995);
  expect(isEmpty(subtract(taken, flower))).toBe(true);
  const added = correctObject(image, { box: BOX, object: rest, marks: [{ points, adds: true }] });
  expect(dice(added, flower)).toBeGreaterThan(0.995);
  expect(isEmpty(subtract(rest, added))).toBe(true);
});

test('a box with nothing in it is refused, and one of noise is doubted', async () => {
  await expect(
    select(
      imageOf(SIZE, () => 9),
      BOX,
    ),
  ).rejects.toThrow('No object was found');
  await expect(
    select(
      noisy(() => 9),
      { ...BOX, x: 500 },
    ),
  ).rejects.toThrow('The box covers 0 × 160');
  const outcome = await select(
    noisy(() => 9),
    BOX,
  ).then(({ notes }) => notes[0], String);
  expect(outcome).toMatch(/hard to tell|No object was found/);
});

test('a cut-out keeps its pixels, fades at the edge only, and can be cropped', async () => {
  const image = imageOf(SIZE, (x) => x);
  const cutOut = await readImage(await writeCutOut(image, flower, { crop: true }), {
    name: 'a.png',
  });
  expect([cutOut.width, cutOut.height]).toEqual([143, 143]);
  const alpha = cutOut.alpha!;
  expect(alpha.map(Math.sign)).toEqual(maskWhere(cutOut, (x, y) => inFlower(x + 49, y + 29)).data);
  expect([alpha[71 * 143 + 71], cutOut.channels[0].values[71 * 143 + 71]]).toEqual([255, 120]);
  expect(new Set(alpha).size).toBeGreaterThan(10);
});
