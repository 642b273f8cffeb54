import { describe, expect, test } from 'vitest';
import { drawBinomial, plant, rootMeanSquare, withNoise } from '../testing/planted.ts';
import { FAMILY_NAMES } from './families/index.ts';
import { fit } from './fit.ts';
import { predict } from './predict.ts';
import { transform } from './transform.ts';

const noisy = (rows, columns, more = {}) =>
  plant({ rows, columns, rank: 2, level: 5, draw: withNoise(0.1), ...more });
const image = (valueAt, isInside) => ({
  rows: 20,
  columns: 30,
  values: Array.from({ length: 600 }, (_, i) => valueAt(i % 30, Math.floor(i / 30))),
  region: Array.from({ length: 600 }, (_, i) => Number(isInside(i % 30, Math.floor(i / 30)))),
});
const warningOf = (result, kind) => result.warnings.filter((warning) => warning.kind === kind);

function expectFinite(result) {
  const { u, d, v, intercept, deviance, explained, rmse, dispersion, curve } = result;
  const numbers = [
    ...u,
    ...d,
    ...v,
    ...intercept,
    deviance,
    explained,
    rmse,
    dispersion,
    ...curve.map(({ value }) => value),
  ];
  expect(numbers.filter((number) => !Number.isFinite(number))).toEqual([]);
}

describe.each([
  [
    'one pixel',
    image(
      (x, y) => x + y,
      (x, y) => x === 3 && y === 4,
    ),
  ],
  [
    'one row',
    image(
      (x) => (x * x) % 7,
      (_, y) => y === 4,
    ),
  ],
  [
    'one column',
    image(
      (_, y) => (y * y) % 7,
      (x) => x === 4,
    ),
  ],
  [
    'separate islands',
    image(
      (x, y) => (1 + x) * (1 + y),
      (x, y) => (x < 8 && y < 6) || (x > 20 && y > 12),
    ),
  ],
  [
    'a flat colour',
    image(
      () => 77,
      (x, y) => x > y,
    ),
  ],
  [
    'an all-black region',
    image(
      () => 0,
      (x, y) => x > y,
    ),
  ],
])('%s', (_, grid) => {
  test.each(['bic', 'cv', 1, 50])('is fitted exactly at rank %s', async (rank) => {
    for (const tether of ['auto', 0]) {
      const result = await fit(grid, { kind: 'image', rank, tether });
      expectFinite(result);
      expect(result.rmse).toBeLessThan(1e-3);
      expect(result.explained).toBeCloseTo(1, 6);
      expect(warningOf(result, 'rank-lowered')).toHaveLength(rank === 50 ? 1 : 0);
      if (rank === 'bic') expect(result.rank).toBe(1);
    }
  });
});

describe('awkward tables', () => {
  test('zero, constant and empty lines are named, and the fit goes on', async () => {
    const table = [
      [0, 0, 0, null, 0],
      [1, 0, 1, null, 0],
      [null, null, null, null, null],
      [0, 0, 1, null, 1],
      [1, 0, 0, null, 1],
    ];
    for (const family of FAMILY_NAMES.filter((name) => name !== 'gamma')) {
      for (const model of ['simple', 'covariance', 'correlation']) {
        const result = await fit(table, { family, model });
        expectFinite(result);
        expect(warningOf(result, 'empty')).toMatchObject([{ rows: [2] }, { columns: [3] }]);
        expect(warningOf(result, 'constant')).toMatchObject([{ rows: [0] }, { columns: [1] }]);
      }
    }
  });

  test('a table of zeros is fitted by every family that takes it', async () => {
    for (const family of FAMILY_NAMES.filter((name) => name !== 'gamma')) {
      const result = await fit({ rows: 9, columns: 7, values: new Uint8Array(63) }, { family });
      expectFinite(result);
      expect(result.rmse).toBeLessThan(0.01);
    }
  });

  test('45 x 395 binary values stay finite and bounded', async () => {
    const grid = plant({
      rows: 45,
      columns: 395,
      rank: 2,
      inverseLink: (x) => Number(x > 0.5),
      draw: drawBinomial(1),
    });
    const result = await fit(grid, { family: 'binomial', model: 'covariance', rank: 2 });
    expectFinite(result);
    expect(result.explained).toBeGreaterThan(0.6);
    expect(result.d[0] / Math.sqrt(45 * 395)).toBeLessThan(10);
  });

  test('a row with one value gets a bounded prediction and a warning', async () => {
    const grid = noisy(30, 10);
    grid.values.fill(NaN, 1, 10);
    const result = await fit(grid, { rank: 3 });
    for (const mean of predict(result).subarray(0, 10)) expect(Math.abs(mean - 5)).toBeLessThan(5);
    expect(warningOf(result, 'weak')).toMatchObject([
      { rows: [0], message: expect.stringContaining('row 1') },
    ]);
  });

  test('[[1, 0], [2, 0]] has the singular value root 5', async () => {
    const result = await fit(
      [
        [1, 0],
        [2, 0],
      ],
      { rank: 2 },
    );
    expect(result.d[0]).toBeCloseTo(Math.sqrt(5), 12);
    expect(result.d[1]).toBeCloseTo(0, 12);
    expect(result.converged).toBe(true);
  });

  test('NaN, infinity and null are all missing', async () => {
    const withGap = (gap) =>
      fit(
        [
          [1, 2, 3],
          [2, gap, 6],
          [3, 6, 9],
        ],
        { rank: 1 },
      );
    const result = await withGap(NaN);
    expect(predict(result)[4]).toBeCloseTo(4, 4);
    expect(await withGap(Infinity)).toEqual(result);
    expect(await withGap(null)).toEqual(result);
  });

  test.each([1e-20, 1e20])('a change of unit by %d changes only the unit', async (unit) => {
    const grid = noisy(30, 20, { missing: 0.2 });
    const [plain, scaled] = [
      await fit(grid),
      await fit({ ...grid, values: grid.values.map((value) => value * unit) }),
    ];
    expect(scaled.rank).toBe(plain.rank);
    expect(scaled.rmse / unit / plain.rmse).toBeCloseTo(1, 4);
  });

  test('a small signal on a high level is still found', async () => {
    const result = await fit(noisy(60, 40, { level: 60_000, missing: 0.2 }));
    expect(result.rank).toBe(3);
    expect(result.rmse).toBeLessThan(0.1);
  });
});

test.each([
  [[[null]], {}, /every cell is missing/],
  [[], {}, /There is no data/],
  [[[1, 2], [3]], {}, /Row 2 is not an array of 2 values/],
  [[[1, '2']], {}, /Row 1, column 2 holds a string/],
  [
    { rows: 2, columns: 2, values: [1, 2, 3] },
    {},
    /values must hold one number for each of the 2 x 2/,
  ],
  [{ rows: 1, columns: 1, values: [1], region: [0] }, { kind: 'image' }, /The region is empty/],
  [{ rows: 1, columns: 1, values: [1], weights: [-1] }, {}, /its weight is -1/],
  [[[1, 2]], { model: 'covariance' }, /needs two rows/],
  [[[1]], { rank: 0 }, /rank must be a whole number from 1/],
  [[[1]], { family: 'gaussian' }, /family must be normal, poisson/],
  [[[1]], { tether: 2 }, /tether must be auto, or a number from 0 to 1/],
])('%j with %j is refused', async (data, options, message) => {
  await expect(fit(data, options)).rejects.toThrow(message);
});

test('progress never falls, and ends at 1', async () => {
  const fractions = [];
  await fit(noisy(200, 100), {
    rank: 'cv',
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  expect(fractions.length).toBeGreaterThan(1);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('an abort from a timer rejects with its reason, and the next fit works', async () => {
  const grid = noisy(200, 100, { missing: 0.2 });
  const before = await fit(grid);
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error('enough')));
  await expect(fit(grid, { starts: 1e6, signal: controller.signal })).rejects.toThrow('enough');
  expect(await fit(grid)).toEqual(before);
});

describe('transform', () => {
  const all = noisy(60, 12);
  const part = (values) => ({ rows: values.length / 12, columns: 12, values });

  test.each(['simple', 'covariance', 'correlation'])(
    'completes new rows under the %s model',
    async (model) => {
      const trained = await fit(part(all.values.slice(0, 600)), {
        model,
        rank: model === 'simple' ? 3 : 2,
      });
      const { fitted } = transform(
        trained,
        part(all.values.slice(600).map((value, i) => (i % 5 ? value : NaN))),
      );
      expect(rootMeanSquare(fitted, all.means.slice(600))).toBeLessThan(0.1);
    },
  );

  test('gives NaN for an empty row, and refuses other columns', async () => {
    const trained = await fit(all, { rank: 1 });
    expect([...transform(trained, [Array(12).fill(null)]).scores]).toEqual([NaN]);
    expect(() => transform(trained, [[1, 2]])).toThrow(/2 columns and the fit has 12/);
  });
});
