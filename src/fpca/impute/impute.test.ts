import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { hasData } from '../../testing/data.ts';
import {
  COUNT_TABLES,
  coverage,
  fillScore,
  geometricMean,
  hiddenCells,
  hideCells,
  MEASUREMENT_TABLES,
  readComplete,
} from '../../testing/hidden-cells.ts';
import {
  drawBinomial,
  drawGamma,
  drawPoisson,
  logistic,
  plant,
  type Planting,
  withNoise,
} from '../../testing/planted.ts';
import { readCovid, readFields } from '../../testing/real-grids.ts';
import { FAMILY_NAMES, familyByName } from '../families/index.ts';
import { LANES } from '../kernels/lanes.ts';
import { Machine } from '../kernels/machine.ts';
import { createRandom } from '../random.ts';
import type { FamilyName, Grid } from '../types.ts';
import { impute, predictShrunk } from './impute.ts';
import { Lines } from './lines.ts';
import { pack, unpack } from './symmetric.ts';

const measured = { rows: 150, columns: 12, rank: 3, draw: withNoise(0.3) };
const logLinear = { rows: 150, columns: 16, rank: 2, level: 2, spread: 0.8, inverseLink: Math.exp };
const logistical = {
  rows: 200,
  columns: 24,
  rank: 2,
  level: 0,
  spread: 2.5,
  inverseLink: logistic,
};

test.each([1, 2, 7, 12])('the kernel gives the posterior of %i coefficients', (size) => {
  const random = createRandom(size);
  const draw = (rows: number, columns: number) =>
    Matrix.rand(rows, columns, { random: random.normal });
  const [design, sum] = [draw(20, size), draw(size, 1)];
  const gram = design.transpose().mmul(design);
  const covariance = inverse(Matrix.add(gram, Matrix.eye(size)));
  const mean = covariance.mmul(Matrix.add(sum, 2));
  Machine.with((machine) => {
    const lines = new Lines(machine, 7, size);
    pack(gram).forEach((x, at) => (lines.grams.numbers()[lines.grams.start(6) + LANES * at] = x));
    sum.to1DArray().forEach((x, r) => (lines.sums.numbers()[lines.sums.start(6) + LANES * r] = x));
    lines.solve({ precision: pack(Matrix.eye(size)), sum: new Float64Array(size).fill(2) });
    const last = lines.moments.sumLines(
      7,
      lines.moments.sumLines(6).map((x) => -x),
    );
    const expected = covariance.add(mean.mmul(mean.transpose()));
    expect(unpack(last, size).sub(expected).norm()).toBeLessThan(1e-11);
  });
});

describe('planted tables', () => {
  const cases: [FamilyName, Planting, number?][] = [
    ['normal', measured],
    ['poisson', { ...logLinear, draw: drawPoisson }],
    ['negbinomial', { ...logLinear, draw: (mean, r) => drawPoisson(drawGamma(3)(mean, r), r) }],
    ['quasipoisson', { ...logLinear, draw: (mean, r) => drawPoisson(mean, r) / 1000 }],
    ['gamma', { ...logLinear, draw: drawGamma(5) }],
    ['binomial', { ...logistical, draw: drawBinomial(1) }],
    ['binomial', { ...logistical, draw: drawBinomial(10) }, 10],
  ];
  test.each(cases)(
    '%s: the fills, the intervals and the stated error are right',
    async (family, planting, trials) => {
      const truth = plant(planting);
      const gappy = hideCells(truth, 0.25, 1);
      const result = await impute({ ...gappy, trials }, { family });
      const measure = family === 'normal' ? 'rmse' : 'deviance';
      const unit = family === 'quasipoisson' ? 1e-3 : (trials ?? 1);
      const best = fillScore(
        truth,
        gappy,
        truth.means.map((mean) => mean * unit),
        measure,
      );
      const score = fillScore(truth, gappy, result.filled, measure);
      expect(score).toBeLessThan(Math.min(0.85, 1.7 * best));
      expect(Math.abs(coverage(truth, gappy, result) - 0.9)).toBeLessThan(0.05);
      expect(Math.abs(result.heldOutError! / result.baselineError! - score)).toBeLessThan(0.2);
    },
  );

  test('a table without noise is recovered', async () => {
    const truth = plant({ ...measured, draw: (mean) => mean + 1e6 });
    const gappy = hideCells(truth, 0.2, 1);
    expect(fillScore(truth, gappy, (await impute(gappy)).filled)).toBeLessThan(0.01);
  });

  test("the paper's hardest simulation is filled nearly to its noise", async () => {
    const truth = plant({ rows: 30, columns: 30, rank: 4, draw: withNoise(0.05) });
    const gappy = hideCells(truth, 0.5, 1);
    expect(fillScore(truth, gappy, (await impute(gappy)).filled)).toBeLessThan(0.2);
  });

  test('a table of noise is filled as well as by the means', async () => {
    const truth = plant({ ...measured, spread: 0 });
    const gappy = hideCells(truth, 0.2, 1);
    expect(fillScore(truth, gappy, (await impute(gappy)).filled)).toBeLessThan(1.01);
  });

  test('more components than the first try holds are found', async () => {
    const truth = plant({ rows: 200, columns: 90, rank: 35, draw: withNoise(0.1) });
    const gappy = hideCells(truth, 0.1, 1);
    expect(fillScore(truth, gappy, await predictShrunk(gappy))).toBeLessThan(0.2);
  });

  test('the rows of a tall table that the columns did not learn from are filled too', async () => {
    const truth = plant({ ...measured, rows: 12_000, columns: 8, rank: 1 });
    const gappy = hideCells(truth, 0.2, 1);
    const best = fillScore(truth, gappy, truth.means);
    expect(fillScore(truth, gappy, await predictShrunk(gappy))).toBeLessThan(1.2 * best);
  });

  test('the units of the columns change nothing', async () => {
    const gappy = hideCells(plant(measured), 0.2, 1);
    const unitOf = (cell: number) => 10 ** ((cell % 12) / 2);
    const scaled = { ...gappy, values: gappy.values.map((value, cell) => value * unitOf(cell)) };
    const [plain, rescaled] = [await impute(gappy), await impute(scaled)];
    plain.filled.forEach((fill, cell) =>
      expect(rescaled.filled[cell] / unitOf(cell)).toBeCloseTo(fill, 3),
    );
  });

  test('one wild value stays, and harms no fill', async () => {
    const truth = plant({ ...measured, level: 20 });
    const gappy = hideCells(truth, 0.15, 1);
    const cell = gappy.values.findIndex((value) => value > 0);
    const { filled } = await impute({ ...gappy, values: gappy.values.with(cell, 99_999) });
    expect(filled[cell]).toBe(99_999);
    const clean = fillScore(truth, gappy, (await impute(gappy)).filled);
    expect(fillScore(truth, gappy, filled)).toBeLessThan(1.02 * clean);
  });

  test('where nothing links a row to a column, the fill is the mean', async () => {
    const truth = plant(measured);
    const values = truth.values.map((value, cell) => (cell < 900 === cell % 12 < 6 ? value : NaN));
    const result = await impute({ ...truth, values });
    expect(fillScore(truth, { ...truth, values }, result.filled)).toBeCloseTo(1, 6);
    expect(coverage(truth, { ...truth, values }, result)).toBeGreaterThan(0.8);
  });

  test('an exposure scales the fills', async () => {
    const random = createRandom(2);
    const offsets = new Float64Array(150 * 16).map(() => 2 * random.uniform());
    const { means, ...extent } = plant({ ...logLinear, draw: drawPoisson });
    const rates = means.map((mean, at) => mean * Math.exp(offsets[at]));
    const truth = { ...extent, values: rates.map((rate) => drawPoisson(rate, random)) };
    const gappy = hideCells(truth, 0.2, 1);
    const scoreOf = async (grid: Grid) =>
      fillScore(truth, gappy, (await impute(grid, { family: 'poisson' })).filled, 'deviance');
    expect(await scoreOf({ ...gappy, offsets })).toBeLessThan(0.4 * (await scoreOf(gappy)));
  });
});

test('a tiny table of products is completed exactly', async () => {
  const { filled } = await impute([
    [1, 2, 3],
    [2, 4, 6],
    [3, 6, null],
  ]);
  expect(filled[8]).toBeCloseTo(9, 3);
});

test('any small table keeps its values, and gets finite fills within their intervals', async () => {
  const rows = fc
    .integer({ min: 1, max: 5 })
    .chain((length) =>
      fc.array(
        fc.array(fc.constantFrom(null, 0, 1, 1, 2, 7, 900), {
          minLength: length,
          maxLength: length,
        }),
        { minLength: 1, maxLength: 7 },
      ),
    )
    .filter((lines) => lines.flat().some((value) => value !== null));
  const holds = async (lines: (number | null)[][], family: FamilyName) => {
    const allowed = (value: number) =>
      familyByName(family).hasTrials ? value % 2 : family === 'gamma' ? value + 0.5 : value;
    const data = lines.map((line) => line.map((value) => (value === null ? null : allowed(value))));
    const { filled, low, high, heldOutError } = await impute(data, { family });
    expect(Number.isFinite(heldOutError ?? 0)).toBe(true);
    data.flat().forEach((value, cell) => {
      const [row, column] = [Math.floor(cell / data[0].length), cell % data[0].length];
      const isEmpty =
        data[row].every((x) => x === null) || data.every((line) => line[column] === null);
      if (value !== null || isEmpty) return expect(filled[cell]).toBe(value ?? NaN);
      const ascending = [0, low[cell], filled[cell], high[cell], 1e9];
      expect(
        ascending.every((x, at) => at === 0 || x >= ascending[at - 1]),
        String(ascending),
      ).toBe(true);
    });
  };
  await fc.assert(fc.asyncProperty(rows, fc.constantFrom(...FAMILY_NAMES), holds), { numRuns: 40 });
});

test('unusable input is refused, and an abort is heard', async () => {
  await expect(impute([[null, null]])).rejects.toThrow('no value to fill from');
  await expect(impute([[1, -2]], { family: 'poisson' })).rejects.toThrow('negative count');
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(impute(plant(measured), options)).rejects.toThrow('aborted');
});

describe.skipIf(!hasData)('real tables', () => {
  test.each([
    ['normal', MEASUREMENT_TABLES, 0.55],
    ['poisson', COUNT_TABLES, 0.8],
  ] as const)(
    '%s fills beat the means, and their intervals hold nine in ten',
    async (family, names, limit) => {
      const [scores, held]: number[][] = [[], []];
      for (const name of names) {
        const truth = readComplete(name);
        const gappy = hideCells(truth, 0.2, 1);
        const result = await impute(gappy, { family });
        scores.push(
          fillScore(truth, gappy, result.filled, family === 'normal' ? 'rmse' : 'deviance'),
        );
        held.push(coverage(truth, gappy, result));
        expect(hiddenCells(truth, gappy).filter((cell) => result.low[cell] < 0)).toEqual([]);
      }
      expect(geometricMean(scores)).toBeLessThan(limit);
      expect(Math.max(...scores)).toBeLessThan(1);
      expect(Math.abs(geometricMean(held) - 0.9)).toBeLessThan(0.05);
    },
  );

  test("Spain's missing day in May 2020 is of the size of its neighbours", async () => {
    const covid = readCovid();
    const spain = readFields('covid/daily_110x459.csv').findIndex(([name]) =>
      name.includes('Spain'),
    );
    const cell =
      covid.values.findIndex(
        (value, at) => at > spain * 459 && value === 482 && covid.values[at + 2] === 859,
      ) + 1;
    expect(covid.values[cell]).toBeNaN();
    const { filled, low, high } = await impute(covid, { family: 'poisson' });
    expect(filled[cell]).toBeGreaterThan(482 / 3);
    expect(filled[cell]).toBeLessThan(859 * 3);
    expect([low[cell] < 482, high[cell] > 859]).toEqual([true, true]);
  }, 30_000);
});
