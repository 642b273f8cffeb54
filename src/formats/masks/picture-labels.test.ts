import { expect, test } from 'vitest';
import { drawn, maskWhere } from '../../testing/masks.ts';
import { regionOf } from '../mask-file.ts';
import { typeNamed } from '../project/array-types.ts';
import { readPictureLabels } from './picture-labels.ts';

const SHAPE = drawn('.....', '.##..', '.##.#', '.....');
const painted = (outside, inside, type = 'uint8') =>
  new (typeNamed(type))(Float64Array.from(SHAPE.data, (bit) => (bit ? inside : outside)));
const read = (picture, size = SHAPE) => {
  const file = { ...readPictureLabels({ ...size, format: '', ...picture }), name: '' };
  return { region: regionOf(file, size), notes: file.notes };
};
const GUESS = [expect.stringMatching(/left out.*\(--mask-label\)/)];

test.each([
  ['255', [painted(255, 1)]],
  ['1', [painted(1, 2)]],
  ['65,535', [painted(65535, 300, 'uint16')]],
  ['-1', [painted(-1, 4, 'int16')]],
  ['purple', [painted(68, 253), painted(1, 231), painted(84, 36)]],
])('where nothing is 0, a border of %s is the background', (_, planes) => {
  expect(read({ planes })).toEqual({ region: SHAPE, notes: GUESS });
});

test('0 stays the background where the region holds the border', () => {
  const region = maskWhere(SHAPE, (x, y) => !SHAPE.data[5 * y + x]);
  expect(read({ planes: [painted(255, 0)] })).toEqual({ region, notes: [] });
});

test('a mask of one value is the whole image, and one with no main label on its border warns', () => {
  const region = maskWhere(SHAPE, () => true);
  expect(read({ planes: [painted(7, 7)] })).toEqual({ region, notes: [] });
  const stripes = Uint8Array.from(SHAPE.data, (_, i) => 1 + (i % 5));
  expect(read({ planes: [stripes] })).toEqual({
    region,
    notes: [expect.stringContaining('no background')],
  });
});

test('a lossy mask with no black is cut against its border', () => {
  const planes = [painted(250, 90).map((value, i) => value + (i % 3))];
  expect(read({ planes, lossy: true })).toEqual({ region: SHAPE, notes: GUESS });
});

test("VOC's ignored pixels are left out, but not a lone 255, nor a 255 among greys", () => {
  const palette = [
    [128, 224],
    [0, 224],
    [0, 192],
  ].map(([first, last]) => new Uint8Array(256).fill(first, 1).fill(last, 255));
  const indices = painted(0, 1).fill(255, 0, 5);
  expect(read({ planes: [indices], palette })).toEqual({ region: SHAPE, notes: GUESS });
  const colours = palette.map((table) => indices.map((index) => table[index]));
  expect(read({ planes: colours })).toEqual({ region: SHAPE, notes: GUESS });
  expect(read({ planes: [painted(0, 255)], palette })).toEqual({ region: SHAPE, notes: [] });
  expect(read({ planes: [indices] }).region.data).toEqual(
    indices.map((index) => Number(index > 0)),
  );
});
