import { expect, test } from 'vitest';
import { namedAsMask } from './mask-signs.ts';

test.each(['mask.png', 'chest_mask.png', 'Mask-01.tif', 'case7.seg.npy', 'RoiSet.zip'])(
  '%s is named as a mask',
  (name) => expect(namedAsMask({ name })).toBe(true),
);

test.each(['damask.jpg', 'thyroid.dcm', 'segovia.png', 'masked ball.jpg'])('%s is not', (name) =>
  expect(namedAsMask({ name })).toBe(false),
);
