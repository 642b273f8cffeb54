import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { ring } from '../testing/example-files.ts';
import { drawPoisson, plant, rootMeanSquare, withNoise } from '../testing/planted.ts';
import { fit, fitGrid } from './fit.ts';
import { predict } from './predict.ts';
import { createShardHost } from './shard-host.ts';

const onRing = (rank, rows = 200, columns = 180) => ({
  ...plant({ rows, columns, rank, spread: 20, draw: withNoise(2) }),
  region: ring({ width: columns, height: rows }).data,
});

const anyProblem = fc
  .record({
    rows: fc.integer({ min: 2, max: 14 }),
    columns: fc.integer({ min: 1, max: 14 }),
    missing: fc.constantFrom(0.1, 0.5, 0.8),
    seed: fc.nat(),
    options: fc.record({
      family: fc.constantFrom('normal', 'poisson', 'quasipoisson', 'negbinomial'),
      model: fc.constantFrom('simple', 'covariance', 'correlation'),
      kind: fc.constantFrom('image', 'table'),
      rank: fc.constantFrom(1, 2, 5, 'bic'),
    }),
  })
  .map(({ options, ...planting }) => {
    const grid = plant({
      ...planting,
      rank: 2,
      level: 1,
      inverseLink: Math.exp,
      draw: drawPoisson,
    });
    grid.values[0] = grid.values[grid.columns] = 3;
    return { grid, options };
  });

describe('a fit of any region', () => {
  test('is deaf to the values outside it', async () => {
    await fc.assert(
      fc.asyncProperty(anyProblem, async ({ grid, options }) => {
        const region = Uint8Array.from(grid.values, (value) => (Number.isNaN(value) ? 0 : 1));
        const values = grid.values.map((value, cell) => (region[cell] ? value : -1e6 * cell));
        expect(await fit({ ...grid, values, region }, options)).toEqual(await fit(grid, options));
      }),
      { numRuns: 40 },
    );
  });

  test('has finite, canonical factors and truthful measures', async () => {
    await fc.assert(
      fc.asyncProperty(anyProblem, async ({ grid, options }) => {
        const result = await fit(grid, options);
        const { rank, u, d, v, rowCells, columnCells } = result;
        for (const [lines, factors] of [
          [grid.rows, u],
          [grid.columns, v],
        ]) {
          const matrix = Matrix.from1DArray(lines, rank, factors);
          expect(matrix.transpose().mmul(matrix).sub(Matrix.eye(rank)).norm()).toBeLessThan(1e-9);
        }
        expect([...d]).toEqual([...d].sort((a, b) => b - a));
        const fitted = predict(result);
        fitted.forEach((mean, cell) => {
          const isSpanned =
            rowCells[Math.floor(cell / grid.columns)] && columnCells[cell % grid.columns];
          expect(Number.isFinite(mean)).toBe(Boolean(isSpanned));
        });
        const inside = (_, cell) => !Number.isNaN(grid.values[cell]);
        expect(rootMeanSquare(fitted.filter(inside), grid.values.filter(inside))).toBeCloseTo(
          result.rmse,
          6,
        );
      }),
      { numRuns: 80 },
    );
  });
});

test.each([4, 12, 20])('a search for the reference finds rank %i on a ring', async (rank) => {
  const result = await fit(onRing(rank), { kind: 'image', referenceRank: 'search' });
  expect(result.rank).toBe(rank);
  expect(result.referenceRank).toBe(2 * rank);
  expect(result.dispersion / 2 ** 2).toBeCloseTo(1, 0);
  expect(result.curve.reduce((a, b) => (b.value < a.value ? b : a)).rank).toBe(rank);
});

test('an exact low-rank table is completed exactly, at its own rank', async () => {
  const grid = plant({ rows: 40, columns: 30, rank: 3, missing: 0.3, draw: (mean) => mean });
  for (const rank of ['bic', 'cv']) {
    const result = await fit(grid, { rank });
    expect(result.rank).toBe(3);
    expect(rootMeanSquare(predict(result), grid.means)).toBeLessThan(1e-5);
  }
});

test('extra starts never make the fit worse, and follow the seed', async () => {
  const grid = plant({ rows: 25, columns: 20, rank: 6, missing: 0.6, draw: withNoise(0.1) });
  const [plain, tried, again, other] = await Promise.all(
    [{}, { starts: 8 }, { starts: 8 }, { starts: 8, seed: 2 }].map((options) =>
      fit(grid, { rank: 4, ...options }),
    ),
  );
  expect(tried.deviance).toBeLessThan(plain.deviance);
  expect(again).toEqual(tried);
  expect(other.deviance).not.toBe(tried.deviance);
});

test('a quick fit from a warm start is close to the settled one', async () => {
  const grid = onRing(6);
  const options = { kind: 'image', rank: 6 };
  const warmStart = await fit(grid, { ...options, rank: 8 });
  const edited = { ...grid, region: grid.region.slice().fill(1, 0, 5 * grid.columns) };
  const quick = await fitGrid(edited, options, { warmStart, quick: true });
  expect(quick.rmse / (await fit(edited, options)).rmse).toBeCloseTo(1, 1);
});

test.each([
  ['least squares', onRing(5, 700, 640), { kind: 'image' }],
  [
    'Newton steps',
    plant({
      rows: 300,
      columns: 210,
      rank: 2,
      missing: 0.1,
      inverseLink: Math.exp,
      draw: drawPoisson,
    }),
    { family: 'poisson', model: 'covariance', rank: 2 },
  ],
])('threads change no number in %s', async (_, grid, options) => {
  let passes = 0;
  const helper = () => {
    const host = createShardHost();
    return { ...host, run: (...order) => (passes++, host.run(...structuredClone(order))) };
  };
  const alone = await fitGrid(grid, options);
  for (const helpers of [[helper()], [helper(), helper()]]) {
    expect(await fitGrid(grid, options, { helpers })).toEqual(alone);
  }
  expect(passes).toBeGreaterThan(10);
});
