import { expect, it } from 'vitest';
import { planBatch } from './plan.ts';

const files = (...names) => names.map((name) => new File([], name));
const pairs = (items) => items.map(({ image, mask }) => [image.name, mask?.name]);

it('pairs by name, and does not fit the whole of an image whose mask is missing', () => {
  const items = planBatch(files('a.png', 'b_mask.png', 'b.jpg', 'c.dcm'), files('a.png'));
  expect(pairs(items)).toEqual([
    ['a.png', 'a.png'],
    ['b.jpg', 'b_mask.png'],
    ['c.dcm', undefined],
  ]);
  expect(items.map(({ problem }) => problem)).toEqual([
    undefined,
    undefined,
    expect.stringMatching(/No mask/),
  ]);
});

it('fits whole images without masks, and gives a lone mask to all', () => {
  const images = files('a.png', 'b.png');
  expect(planBatch(images, []).some(({ mask, problem }) => mask || problem)).toBe(false);
  expect(planBatch(images, files('all.json')).map(({ mask }) => mask.name)).toEqual([
    'all.json',
    'all.json',
  ]);
});

it('gives each image a folder of its own that stays inside the zip', () => {
  const items = planBatch(files('a.png', 'A.jpg', '...png', '../b.png', 'summary.csv.png'), []);
  expect(items.map(({ folder }) => folder)).toEqual(['a', 'A-2', '__', '_._b', 'summary_csv']);
});
