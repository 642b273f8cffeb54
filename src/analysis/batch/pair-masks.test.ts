import { expect, test } from 'vitest';
import { pairingProblem, pairMasks } from './pair-masks.ts';

const files = (...names) => names.map((name) => ({ name }));
const pairs = (images, masks) =>
  pairMasks(images, masks).map(({ image, masks }) => [image, ...masks].map(({ name }) => name));

test.each([
  ['chest.png', 'chest.png'],
  ['chest.dcm', 'chest.roi'],
  ['Chest.JPG', 'chest_mask.png'],
  ['chest.png', 'mask-chest.tif'],
  ['chest.png', 'chest.png.json'],
  ['caf\u00e9.png', 'cafe\u0301_mask.png'],
  ['\u1112\u1161\u11ab.png', '\ud55c.roi'],
  ['chest.nii.gz', 'chest.seg.nrrd'],
  ['chest.png', 'chest.geojson'],
  ['chest_cp.png', 'chest_cp_masks.png'],
  ['1.2.840.17', '1.2.840.17_seg.png'],
])('%s goes with %s', (image, mask) => {
  const others = files('chest2_mask.png', '1.2.840.18_seg.png');
  expect(pairs(files(image), [...others, { name: mask }])).toEqual([[image, mask]]);
});

test('in one folder, a mask is not also an image, and no image is its own mask', () => {
  const folder = files('a.png', 'a_mask.png', 'b.png');
  expect(pairs(folder, folder)).toEqual([['a.png', 'a_mask.png'], ['b.png']]);
});

test("Cellpose's other outputs are neither images nor masks", () => {
  const folder = files('a.tif', 'a_cp_masks.png', 'a_cp_outlines.txt', 'a_seg.npy', 'b_output.png');
  expect(pairs(folder, folder)).toEqual([['a.tif', 'a_cp_masks.png'], ['b_output.png']]);
});

test('two masks for one image are reported, not chosen between', () => {
  const [pairing] = pairMasks(files('a.png'), files('a_mask.png', 'a_seg.png'));
  expect(pairingProblem(pairing)).toContain('a_mask.png, a_seg.png');
});
