import { expect, test } from 'vitest';
import { createRandom } from '../../../fpca/random.ts';
import { intersect } from '../../../region/combine.ts';
import { boundsOf, countPixels, isEmpty } from '../../../region/mask.ts';
import { maskOfRegions } from '../../../region/named-regions.ts';
import { dataPath, hasData } from '../../../testing/data.ts';
import { dice, maskWhere } from '../../../testing/masks.ts';
import { imageOf, loadImage, plaid } from '../../../testing/scenes.ts';
import { createChestPhantom } from '../../samples/chest-phantom.ts';
import { findLungs } from './find-lungs.ts';

const phantom = createChestPhantom();
const { width, height } = phantom.image;
const shade = (x: number, y: number) => phantom.image.channels[0].values[y * width + x];
const found = await findLungs(phantom.image);
const both = maskOfRegions(found.regions, phantom.image);

test("the patient's right lung is on the picture's left, apart from the other", () => {
  expect(found.regions.map(({ name }) => name)).toEqual(['Right lung', 'Left lung']);
  const [right, left] = found.regions.map((region) => maskOfRegions([region], phantom.image));
  expect(boundsOf(right).x).toBeLessThan(boundsOf(left).x);
  expect(isEmpty(intersect(right, left))).toBe(true);
  expect(countPixels(intersect(both, phantom.lungs))).toBeGreaterThan(
    0.95 * countPixels(phantom.lungs),
  );
  expect(found.notes).toEqual([expect.stringContaining('by a model')]);
});

test.each([
  ['deep MONOCHROME1', true, 1],
  ['an unmarked negative', false, 2],
])('%s gives the same lungs', async (_, inverted, notes) => {
  const image = { ...imageOf(phantom.image, (x, y) => 30_000 - 100 * shade(x, y)), inverted };
  const result = await findLungs(image);
  expect(dice(maskOfRegions(result.regions, image), both)).toBeGreaterThan(0.99);
  expect(result.notes).toHaveLength(notes);
});

test('a chest on its side, within a wide border, keeps its left and right', async () => {
  const size = { width: height + 500, height: width };
  const isInside = (x: number) => x >= 400 && x < 400 + height;
  const image = imageOf(size, (x, y) => (isInside(x) ? shade(width - 1 - y, x - 400) : 255));
  const { regions, notes } = await findLungs(image);
  const upright = maskOfRegions([found.regions[0]], phantom.image).data;
  const expected = maskWhere(
    size,
    (x, y) => isInside(x) && upright[(x - 400) * width + width - 1 - y],
  );
  expect(dice(maskOfRegions([regions[0]], size), expected)).toBeGreaterThan(0.95);
  expect(notes[1]).toContain('on its side');
});

test.each([
  ['a blank', imageOf({ width: 64, height: 64 }, () => 7)],
  ['one pixel', imageOf({ width: 1, height: 1 }, () => 7)],
  ['noise', imageOf({ width: 200, height: 200 }, createRandom(1).normal)],
  ['a plaid', imageOf({ width: 200, height: 200 }, plaid({ width: 200, height: 200 }, 1, 'waves'))],
])('%s has no lungs', async (_, image) => {
  await expect(findLungs(image)).rejects.toThrow('No lungs were found');
});

test.runIf(hasData)(
  "an unseen patient's lungs match their mask, and a CT slice has none",
  async () => {
    const [image, mask] = await Promise.all(
      ['', '_mask'].map((end) => loadImage(dataPath(`xray/hannover_normal_ada8c494${end}.png`))),
    );
    const truth = maskWhere(mask, (x, y) => mask.channels[0].values[y * mask.width + x]);
    expect(dice(maskOfRegions((await findLungs(image)).regions, image), truth)).toBeGreaterThan(
      0.9,
    );
    const slice = await loadImage(dataPath('formats/dicom/CT_explicit_le.dcm'));
    await expect(findLungs(slice)).rejects.toThrow('No lungs were found');
  },
);
