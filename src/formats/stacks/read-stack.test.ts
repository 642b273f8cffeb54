import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isInputError } from '../../fpca/errors.ts';
import { STACK_FILES } from '../../testing/stacks/index.ts';
import type { StackChoice } from '../stack.ts';
import { writeNpy } from '../write/npy.ts';
import { readStack } from './read-stack.ts';

const read = async (name: string, choice: StackChoice = {}) =>
  (await readStack(STACK_FILES[name], { name, ...choice })).stack;

function cube(offset = 0, gap = NaN) {
  const values = (f: number) =>
    Array.from({ length: 35 }, (_, i) => 100 * f + 10 * Math.floor(i / 7) + (i % 7));
  return [0, 1, 2, 3].map((f) => values(f).map((value) => (value === 123 ? gap : value) + offset));
}
const framesOf = async (name: string, choice?: StackChoice) =>
  (await read(name, choice)).frames.map((frame) => [...frame]);

test.each([
  'classic.nc',
  'classic-one-record.nc',
  'classic-packed.nc',
  'classic-transposed.nc',
  'hdf5-packed.nc',
  'hdf5-big-endian.nc',
  'hdf5-group.nc',
  'hdf5-depths.nc',
  'north-up.tif',
  'south-up.tif',
  'first.npy',
  'last.npy',
])('%s gives its values north up, with NaN in the gap', async (name) => {
  expect(await read(name)).toMatchObject({ width: 7, height: 5 });
  expect(await framesOf(name)).toEqual(cube());
});

describe('NetCDF', () => {
  test('names frames by their dates, and says which variable it took', async () => {
    expect(await read('classic.nc')).toMatchObject({
      names: ['2020-02-28', '2020-02-29', '2020-03-01', '2020-03-03'],
      unit: 'K',
      notes: [expect.stringMatching(/"heat" and "salt", the first.*--variable/)],
    });
  });

  test('reads the variable, the variables or the depth that are asked for', async () => {
    expect(await framesOf('classic.nc', { variables: ['salt'] })).toEqual(cube(1000));
    expect(await framesOf('hdf5-depths.nc', { slice: 1 })).toEqual(cube(1000));
    const pair = [cube()[2], cube(1000)[2]];
    expect(await framesOf('hdf5-depths.nc', { time: 2 })).toEqual(pair);
    expect(await framesOf('classic.nc', { variables: ['heat', 'salt'], time: 2 })).toEqual(pair);
  });

  test.each([
    ['classic.nc', { variables: ['lat'] }, /Choose among "heat" and "salt"/],
    ['classic.nc', { time: 4 }, /no time 5. It has 4 times/],
    ['cdf5.nc', {}, /CDF-5.*nccopy/],
    ['too-large.nc', {}, /3,000 frames of 3000 × 3000 pixels, above the limit/],
  ])('refuses %s with %o', (name, choice, message) =>
    expect(read(name, choice)).rejects.toThrow(message),
  );

  test.each(['classic-packed.nc', 'hdf5-packed.nc'])('damage to %s is bad input', async (name) => {
    const whole = STACK_FILES[name];
    await expect(readStack(whole.slice(0, -40), { name })).rejects.toThrow(/damaged or cut short/);
    const place = fc.integer({ min: 8, max: whole.length - 1 });
    const outcome = fc.asyncProperty(place, fc.nat(255), (at, byte) =>
      readStack(whole.with(at, byte), { name }).then(() => true, isInputError),
    );
    await fc.assert(outcome, { numRuns: 60 });
    expect(await framesOf(name)).toEqual(cube());
  });
});

test('a GeoTIFF that was turned north up keeps its place on the earth', async () => {
  const { position } = await read('north-up.tif');
  expect(position).toMatchObject({
    pixelScale: [30, 30, 0],
    tiePoints: [0, 0, 0, 5e5, 4000150, 0],
  });
  expect((await read('south-up.tif')).position).toEqual(position);
});

test('NIfTI gives the middle slice through time, or the slices at one time', async () => {
  expect(await framesOf('volumes.nii.gz')).toEqual(cube(0, 123));
  expect(await framesOf('volumes.nii.gz', { slice: 2 })).toEqual(cube(1000, 123));
  const slices = [-1000, 0, 1000].map((offset) => cube(offset)[3]);
  expect(await framesOf('volumes.nii.gz', { time: 3 })).toEqual(slices);
});

test('either end of an array can count the frames, and two equal axes are a frame', async () => {
  const data = Float32Array.from({ length: 6 * 6 * 9 }, (_, i) => i);
  const open = async (shape: number[], framesAxis?: 'first' | 'last') =>
    (await readStack(writeNpy({ data, shape }), { name: 'a.npy', framesAxis })).stack.frames;
  expect([...(await open([6, 6, 9]))[2].subarray(0, 3)]).toEqual([2, 11, 20]);
  expect([...(await open([6, 6, 9], 'first'))[2].subarray(0, 3)]).toEqual([108, 109, 110]);
  expect([...(await open([9, 12, 3], 'first'))[1].subarray(0, 3)]).toEqual([36, 37, 38]);
  expect(await open([9, 6, 6])).toHaveLength(9);
});
