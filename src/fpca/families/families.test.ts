import { describe, expect, test } from 'vitest';
import {
  drawBinomial,
  drawGamma,
  drawPoisson,
  logistic,
  plant,
  rootMeanSquare,
} from '../../testing/planted.ts';
import { explainedByComponent } from '../explain.ts';
import { fit } from '../fit.ts';
import { predict } from '../predict.ts';
import { transform } from '../transform.ts';
import { familyByName } from './index.ts';

const counts = {
  rows: 120,
  columns: 80,
  rank: 3,
  level: 2.5,
  spread: 0.7,
  missing: 0.1,
  inverseLink: Math.exp,
};
const shares = { ...counts, level: 0, spread: 1.2, inverseLink: logistic };
const drawOverdispersed = (shape) => (mean, random) =>
  drawPoisson(drawGamma(shape)(mean, random), random);

const PLANTED = [
  { family: 'poisson', grid: plant({ ...counts, draw: drawPoisson }), error: 0.12 },
  {
    family: 'quasipoisson',
    grid: plant({ ...counts, draw: (mean, random) => 3 * drawPoisson(mean / 3, random) }),
    error: 0.2,
    dispersion: 3,
  },
  { family: 'negbinomial', grid: plant({ ...counts, draw: drawOverdispersed(5) }), error: 0.2 },
  {
    family: 'gamma',
    grid: plant({ ...counts, draw: drawGamma(10) }),
    error: 0.12,
    dispersion: 0.1,
  },
  {
    family: 'binomial',
    grid: { ...plant({ ...shares, draw: drawBinomial(20) }), trials: 20 },
    error: 0.22,
  },
  {
    family: 'quasibinomial',
    grid: plant({ ...shares, draw: (chance, random) => drawBinomial(20)(chance, random) / 20 }),
    error: 0.25,
    dispersion: 0.05,
  },
];

describe.each(PLANTED)('a planted $family model', ({ family, grid, error, dispersion = 1 }) => {
  const options = { family, model: 'covariance' };
  const fitting = fit(grid, options);
  const { link, deviance } = familyByName(family);
  const trials = grid.trials ?? 1;

  test('gives back its rank, means and dispersion', async () => {
    const result = await fitting;
    expect(result.rank).toBe(3);
    const predictors = predict(result).map((mean) => link.of(mean / trials));
    expect(rootMeanSquare(predictors, grid.means.map(link.of))).toBeLessThan(error);
    expect(Math.abs(result.dispersion / dispersion - 1)).toBeLessThan(0.15);
    if (family === 'negbinomial') expect(result.shape / 5).toBeCloseTo(1, 1);
  });

  test('has the deviance of its predictions', async () => {
    const result = await fitting;
    const summed = predict(result).reduce((sum, mean, cell) => {
      const y = grid.values[cell] / trials;
      return Number.isNaN(y) ? sum : sum + trials * deviance(y, mean / trials, result.shape);
    }, 0);
    expect(result.deviance / summed).toBeCloseTo(1, 8);
  });

  test('scores its own rows as it fitted them', async () => {
    const result = await fitting;
    const own = result.u.map((entry, at) => entry * result.d[at % 3]);
    const { scores } = transform(result, grid);
    expect(rootMeanSquare(scores, own)).toBeLessThan(
      (0.01 * result.d[2]) / Math.sqrt(grid.rows) + 0.05,
    );
  });

  test('shares out what it explains as the fits of lower ranks do', async () => {
    const result = await fitting;
    const parts = await explainedByComponent(result, grid);
    expect(parts[0] + parts[1] + parts[2]).toBeCloseTo(result.explained, 12);
    expect(parts[0]).toBeCloseTo((await fit(grid, { ...options, rank: 1 })).explained, 1);
  });

  test('is found under the correlation model too', async () => {
    expect((await fit(grid, { family, model: 'correlation' })).rank).toBe(3);
  });
});

test('binary data gives back its rank and chances', async () => {
  const grid = plant({
    ...shares,
    rows: 200,
    columns: 120,
    rank: 2,
    spread: 2,
    draw: drawBinomial(1),
  });
  const result = await fit(grid, { family: 'binomial', model: 'covariance' });
  expect(result.rank).toBe(2);
  expect(rootMeanSquare(predict(result), grid.means)).toBeLessThan(0.08);
});

test('a table of independent counts is fitted exactly, against the known null deviance', async () => {
  const table = [
    [10, 20, 30],
    [20, 40, 60],
  ];
  const result = await fit(table, { family: 'poisson', model: 'covariance', rank: 1 });
  expect(rootMeanSquare(predict(result), table.flat())).toBeLessThan(1e-5);
  // 2 * sum of y log(y / column mean).
  expect(result.nullDeviance).toBeCloseTo(120 * Math.log(2 / 3) + 240 * Math.log(4 / 3), 9);
});

test('offsets take the place of a known exposure', async () => {
  const offsets = new Float64Array(120 * 80).map((_, cell) => 1.5 * Math.sin(cell * cell));
  let cell = 0;
  const exposed = (predictor) => Math.exp(predictor + offsets[cell++]);
  const grid = { ...plant({ ...counts, inverseLink: exposed, draw: drawPoisson }), offsets };
  const result = await fit(grid, { family: 'poisson', model: 'covariance' });
  expect(result.rank).toBe(3);
  expect(rootMeanSquare(predict(result).map(Math.log), grid.means.map(Math.log))).toBeLessThan(
    0.12,
  );
});

test('a weight of 2 is a row given twice, and a weight of 0 a missing cell', async () => {
  const { values } = plant({
    ...counts,
    rows: 12,
    columns: 8,
    level: 4,
    missing: 0,
    draw: drawPoisson,
  });
  const options = { family: 'poisson', rank: 2 };
  const weights = values.map((_, cell) => (cell < 8 ? 2 : 1));
  const weighted = await fit({ rows: 12, columns: 8, values, weights }, options);
  const doubled = await fit(
    { rows: 13, columns: 8, values: [...values, ...values.slice(0, 8)] },
    options,
  );
  expect(weighted.deviance / doubled.deviance).toBeCloseTo(1, 5);

  const left = await fit({ rows: 12, columns: 8, values, weights: weights.with(20, 0) }, options);
  expect(left).toEqual(
    await fit({ rows: 12, columns: 8, values: values.with(20, NaN), weights }, options),
  );
});

test.each([
  [0, 1],
  [0.5, 3],
  [0.5, 5],
])(
  'counts from 0 to millions, %d of them missing, are fitted down to their noise',
  async (missing, seed) => {
    const grid = plant({
      rows: 400,
      columns: 110,
      rank: 2,
      level: 2,
      spread: 2,
      seed,
      missing,
      inverseLink: Math.exp,
      draw: (mean, random) =>
        mean > 1000
          ? Math.round(mean + Math.sqrt(mean) * random.normal())
          : drawPoisson(mean, random),
    });
    const { deviance, cells } = await fit(grid, {
      family: 'poisson',
      model: 'covariance',
      rank: 2,
    });
    expect(deviance / cells).toBeLessThan(1.05);
  },
);

test.each([
  ['gamma', drawGamma(10), 0.2],
  ['negbinomial', drawOverdispersed(4), 0.35],
])(
  'a few large values do not pull up the missing cells of a %s table',
  async (family, draw, most) => {
    const grid = plant({
      rows: 60,
      columns: 30,
      rank: 2,
      level: 3,
      spread: 1.5,
      missing: 0.4,
      inverseLink: Math.exp,
      draw,
    });
    const fitted = predict(await fit(grid, { family, model: 'covariance', rank: 2 }));
    expect(rootMeanSquare(fitted.map(Math.log), grid.means.map(Math.log))).toBeLessThan(most);
  },
);

test('a wild Newton step from a random start never passes for a negative binomial fit', async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const grid = plant({
      ...counts,
      rows: 20,
      columns: 6,
      level: 5,
      missing: 0,
      seed,
      draw: drawPoisson,
    });
    const result = await fit(grid, { family: 'negbinomial', rank: 2, starts: 2 });
    expect(Math.max(...predict(result))).toBeLessThan(2 * Math.max(...grid.values));
  }
});

test('an estimated dispersion on counts that are mostly 0 is warned of', async () => {
  const grid = plant({ ...counts, rows: 40, columns: 20, level: -1.5, draw: drawPoisson });
  const isWarned = async (options) =>
    (await fit(grid, options)).warnings.some(({ kind }) => kind === 'sparse');
  expect(await isWarned({ family: 'quasipoisson' })).toBe(true);
  expect(await isWarned({ family: 'quasipoisson', rank: 2 })).toBe(false);
  expect(await isWarned({ family: 'poisson' })).toBe(false);
});

test.each([
  ['poisson', -2, /Row 2, column 1: -2 is a negative count/],
  ['poisson', 0.5, /Row 2, column 1: 0.5 is not a whole count.*quasi-Poisson/],
  ['binomial', 3, /Row 2, column 1: 3 lies outside 0 to 1/],
  ['gamma', 0, /Row 2, column 1: 0 is not above 0/],
  ['gamma', 1e-60, /Row 2, column 1: 1e-60 is below/],
  ['normal', 1e300, /Row 2, column 1: 1e\+300 is beyond/],
])('%s names the cell that holds %d', async (family, value, message) => {
  await expect(
    fit(
      [
        [1, 1],
        [value, 1],
      ],
      { family },
    ),
  ).rejects.toThrow(message);
});
