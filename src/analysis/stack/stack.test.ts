import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import type { Stack } from '../../formats/stack.ts';
import { readStack } from '../../formats/stacks/read-stack.ts';
import { createRandom } from '../../fpca/random.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { analyseStack } from '../../index.ts';
import { createMask, fullMask } from '../../region/mask.ts';
import { hasData, readData } from '../../testing/data.ts';
import { rootMeanSquare } from '../../testing/planted.ts';
import { finished, plantStack, stackOf } from '../../testing/stacks/index.ts';
import { InlineRunner } from '../../workers/inline-runner.ts';
import { scoreCohort } from '../../workers/score-cohort.ts';
import { createInterpolator } from '../fill/interpolate.ts';
import { resample } from './align.ts';
import { fillStack } from './fill/fill-stack.ts';
import { fitStack, fittedFrame } from './fit-stack.ts';
import type { StackSettings } from './types.ts';

const fit = (stack: Stack, settings: StackSettings = {}) =>
  finished(fitStack(stack, null, settings));

/** Over the cells that `stack` lacks and both others have. */
function errorInGaps(stack: Stack, estimate: NumericArray[], truth: NumericArray[]) {
  const errors = stack.frames.flatMap((frame, f) =>
    [...frame].flatMap((value, i) => (Number.isNaN(value) ? estimate[f][i] - truth[f][i] : [])),
  );
  const known = errors.filter((error) => !Number.isNaN(error));
  return rootMeanSquare(known, new Float64Array(known.length));
}

describe('complete data', () => {
  test('give the SVD of the centred table, for any shape, centre and rank', () => {
    const shapes = fc.record({
      pixels: fc.integer({ min: 5, max: 300 }),
      count: fc.oneof(fc.integer({ min: 4, max: 12 }), fc.constant(40)),
      rank: fc.integer({ min: 1, max: 3 }),
      centre: fc.constantFrom('frame' as const, 'pixel' as const),
      seed: fc.nat(1000),
    });
    const agrees = fc.property(shapes, ({ pixels, count, seed, ...settings }) => {
      const { normal } = createRandom(seed);
      const frames = Array.from({ length: count }, () =>
        new Float64Array(pixels).map(() => 1e4 + normal()),
      );
      const table = new Matrix(frames.map((frame) => [...frame]));
      const centred = table.clone().center(settings.centre === 'frame' ? 'row' : 'column');
      const svd = new SingularValueDecomposition(centred, { autoTranspose: true });
      const kept = svd.leftSingularVectors.subMatrix(0, count - 1, 0, settings.rank - 1);
      const expected = table.sub(centred).add(kept.mmul(kept.transpose().mmul(centred)));

      const found = fit(stackOf(1, frames), settings);
      const fitted = frames.flatMap((_, f) => [...fittedFrame(found, f)]);
      expect(rootMeanSquare(fitted, expected.to1DArray())).toBeLessThan(1e-8);
      expect(found.rmse).toBeCloseTo(
        rootMeanSquare(
          fitted,
          frames.flatMap((own) => [...own]),
        ),
        9,
      );
      expect(found.scree[0]).toBeCloseTo(svd.diagonal[0] ** 2 / centred.norm() ** 2, 9);
    });
    fc.assert(agrees, { numRuns: 15 });
  });

  test('give both of two components of exactly one size', () => {
    const wave = (f: number) =>
      new Float64Array(80).map((_, i) => Math.cos((Math.PI * (i + f)) / 40));
    const found = fit(
      stackOf(
        8,
        Array.from({ length: 80 }, (_, f) => wave(f)),
      ),
    );
    expect(found.components).toHaveLength(2);
    expect(found.rmse).toBeLessThan(1e-12);
  });

  test('in a region give the components of that region alone', () => {
    const { stack } = plantStack({});
    const region = createMask(30, 20);
    region.data.fill(1, 0, 150);
    const inside = finished(fitStack(stack, region, { rank: 2 }));
    const cropped = fit(
      stackOf(
        30,
        stack.frames.map((own) => own.slice(0, 150)),
      ),
      { rank: 2 },
    );
    expect(inside.loadings).toEqual(cropped.loadings);
    expect(inside.components[0][150]).toBeNaN();
  });
});

test.each([
  { frames: 6, rank: 4, missing: 0 },
  { frames: 60, rank: 7, missing: 0 },
  { frames: 12, rank: 1, missing: 0.3 },
  { frames: 30, rank: 5, missing: 0.4 },
  { frames: 12, rank: 3, missing: 0.2, noise: 0 },
])('the automatic rank finds a planted one: %o', (planting) => {
  expect(fit(plantStack(planting).stack).components).toHaveLength(planting.rank);
});

test('a first component that is only the mean image is pointed out', () => {
  const { stack } = plantStack({});
  for (const frame of stack.frames) frame.forEach((_, i) => (frame[i] += i));
  expect(fit(stack).warnings).toEqual([expect.stringContaining('--centre pixel')]);
  expect(fit(stack, { centre: 'frame' }).warnings).toEqual([]);
});

describe('gaps', () => {
  test.each([
    ['frame', 3],
    ['pixel', 4],
  ] as const)('do not keep the fit from a planted model, centred by %s', (centre, rank) => {
    const { stack, truth } = plantStack({ frames: 24, missing: 0.4 });
    const found = fit(stack, { centre, rank });
    const fitted = truth.map((_, f) => fittedFrame(found, f));
    expect(errorInGaps(stack, fitted, truth)).toBeLessThan(0.05);
    expect(found.rmse).toBeLessThan(0.05);
  });

  test('are filled from the other frames where neighbouring pixels say nothing', () => {
    const { stack, truth } = plantStack({ frames: 20, missing: 0.2 });
    const fill = finished(fillStack(stack, null));
    expect(errorInGaps(stack, fill.frames, truth)).toBeLessThan(0.04);
    expect(fill.heldOutError).toBeGreaterThan(0.05);
    expect(fill.heldOutError).toBeLessThan(0.1 * fill.baselineError);
  });

  test('are filled from their neighbours where the other frames say nothing', () => {
    const { normal } = createRandom(1);
    const noise = [1, 2, 3].map(() => new Float64Array(1600).map(normal));
    const truth = [
      new Float64Array(1600).map((_, i) => Math.sin((i % 40) / 9) + i / 800),
      ...noise,
    ];
    const isUnderCloud = (i: number) => Math.hypot((i % 40) - 20, i / 40 - 20) < 5;
    const stack = stackOf(40, [
      truth[0].map((value, i) => (isUnderCloud(i) ? NaN : value)),
      ...noise,
    ]);
    expect(errorInGaps(stack, finished(fillStack(stack, null)).frames, truth)).toBeLessThan(0.06);
  });

  test('in every frame stay, and an empty frame lies between its neighbours', () => {
    const { stack } = plantStack({ missing: 0.1 });
    for (const frame of stack.frames) frame[7] = NaN;
    stack.frames[4].fill(NaN);
    const found = fit(stack);
    const { frames } = finished(fillStack(stack, null));
    expect(found.warnings).toEqual([expect.stringContaining('"frame 5"')]);
    for (const values of [...frames, fittedFrame(found, 4)]) {
      expect([...values.keys()].filter((i) => Number.isNaN(values[i]))).toEqual([7]);
    }
    expect(frames[4][0]).toBeCloseTo((frames[3][0] + frames[5][0]) / 2);
    expect(frames[0].filter((_, i) => stack.frames[0][i] > 0)).toEqual(
      stack.frames[0].filter((v) => v > 0),
    );
  });

  test.skipIf(!hasData)(
    'under another day’s clouds are filled better than by inpainting',
    async () => {
      const name = 'stacks/alboranSST_small.nc';
      const { stack: whole } = await readStack(readData(name), { name });
      const day = whole.frames[1].map((value, i) => value + 0 * whole.frames[5][i]);
      const stack = { ...whole, frames: whole.frames.with(1, day) };
      const known = { ...stack, data: Uint8Array.from(day, (value) => +!Number.isNaN(value)) };
      const inpainted = stack.frames.with(
        1,
        createInterpolator(known, 1e-3)(new Float64Array(day)),
      );
      const errorOf = (frames: NumericArray[]) => errorInGaps(stack, frames, whole.frames);
      expect(errorOf(finished(fillStack(stack, null)).frames)).toBeLessThan(
        0.9 * errorOf(inpainted),
      );
    },
  );
});

test('an odd image explains itself in the fit, but not when it is held out', async () => {
  const { stack } = plantStack({ frames: 15, rank: 2, missing: 0.1 });
  stack.frames[6].forEach((_, i, frame) => (frame[i] += i < 60 ? 4 : 0));
  const found = fit(stack, { centre: 'pixel', rank: 4 });
  const { rmse, residuals } = (await scoreCohort(
    new InlineRunner(),
    { ...stack, noun: 'Image' },
    found,
  ))!;
  expect(found.frameRmse[6]).toBeLessThan(0.1);
  expect(rmse[6]).toBeGreaterThan(1);
  expect(Math.max(...rmse.filter((_, f) => f !== 6))).toBeLessThan(0.2);
  const where = [...residuals[6].keys()].filter((i) => residuals[6][i] > 2);
  expect([where.length > 45, Math.max(...where) < 60]).toEqual([true, true]);
});

test('resampling averages the region’s own values, and leaves gaps outside it', () => {
  const frame = Float32Array.from({ length: 64 }, (_, i) => (i % 8 < 4 ? 3 : 900));
  const left = { width: 8, height: 8, data: Uint8Array.from(frame, (value) => +(value === 3)) };
  const box = { x: 0, y: 0, width: 8, height: 8 };
  expect([...resample(frame, left, box, { width: 4, height: 1 })]).toEqual([3, 3, NaN, NaN]);
  const ramp = frame.map((_, i) => i);
  const part = { x: 2, y: 1, width: 2, height: 1 };
  expect([...resample(ramp, fullMask(8, 8), part, { width: 4, height: 1 })]).toEqual([
    10, 10.25, 10.75, 11,
  ]);
});

test('the library fits, fills and scores plain arrays, and refuses ragged ones', async () => {
  const frames = [1, 2, 3, 5].map((gain) => Array.from({ length: 100 }, (_, i) => gain * (i % 7)));
  frames[2][45] = Infinity;
  const data = { width: 10, height: 10, frames, region: frames[0].map((_, i) => +(i >= 10)) };
  const { fit, fill, heldOut } = await analyseStack(data, { fill: true, heldOut: true });
  expect([fit.components.length, fit.cells, heldOut?.folds]).toEqual([1, 359, 4]);
  expect(fill?.frames[2][45]).toBeCloseTo(9, 3);
  await expect(analyseStack({ ...data, width: 9 })).rejects.toThrow(/width times height/);
});

test('any small stack is fitted and filled wherever some frame has a value', async () => {
  const cell = fc.oneof(fc.constant(NaN), fc.constant(7), fc.integer({ min: -99, max: 99 }));
  const stacks = fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 }))
    .chain(([width, height]) => {
      const frame = fc.array(cell, { minLength: width * height, maxLength: width * height });
      return fc
        .array(frame, { minLength: 1, maxLength: 6 })
        .map((frames) => ({ width, height, frames }));
    });
  const options = fc.record(
    {
      rank: fc.integer({ min: 1, max: 7 }),
      centre: fc.constantFrom('frame' as const, 'pixel' as const),
    },
    { requiredKeys: [] },
  );
  const isSound = fc.asyncProperty(stacks, options, async (data, settings) => {
    const covered = data.frames[0].map((_, i) => data.frames.some((own) => !Number.isNaN(own[i])));
    fc.pre(covered.includes(true));
    const { fit, fill } = await analyseStack(data, { ...settings, fill: true, heldOut: true });
    data.frames.forEach((_, f) => {
      for (const values of [fittedFrame(fit, f), fill!.frames[f]]) {
        expect(Array.from(values, (value) => Math.abs(value) < 1e4)).toEqual(covered);
      }
    });
  });
  await fc.assert(isSound, { numRuns: 25 });
});
