import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { hasData } from '../testing/data.ts';
import { fillScore, hideCells, type NumberTable } from '../testing/hidden-cells.ts';
import { drawGamma, drawPoisson, plant, withNoise } from '../testing/planted.ts';
import { readCovid } from '../testing/real-grids.ts';
import { explainedByComponent } from './explain.ts';
import { fit } from './fit.ts';
import { transform } from './transform.ts';

const counts = { level: 1.5, spread: 0.7, inverseLink: Math.exp, draw: drawPoisson };

test.each([1e7, 1e9])('a common level of %d is one more component', async (level) => {
  const table = plant({ rows: 200, columns: 12, rank: 3, draw: withNoise(0.2) });
  const values = table.values.map((value) => value + level);
  expect((await fit({ ...table, values })).rank).toBe(4);
  expect((await fit(hideCells({ ...table, values }, 0.1, 1))).rank).toBe(4);

  const matrix = Matrix.from1DArray(200, 12, values);
  const sizes = new SingularValueDecomposition(matrix).diagonal;
  const total = matrix.center().norm() ** 2;
  for (const rank of [1, 4]) {
    const left = sizes.slice(rank).reduce((sum, size) => sum + size * size, 0);
    expect((await fit({ ...table, values }, { rank })).explained).toBeCloseTo(1 - left / total, 4);
  }
});

test.each([1, 2, 3])(
  'new rows of erratic counts are predicted better than by the means (%i)',
  async (seed) => {
    const truth = plant({
      ...counts,
      rows: 600,
      columns: 20,
      rank: 3,
      seed,
      level: 1,
      spread: 1.2,
      draw: (mean, random) => drawPoisson(drawGamma(3)(mean, random), random),
    });
    const gappy = hideCells(truth, 0.3, seed);
    const half = ({ values }: NumberTable, which: number) => ({
      rows: 300,
      columns: 20,
      values: values.subarray(6000 * which, 6000 * (which + 1)),
    });
    const { fitted } = transform(
      await fit(half(gappy, 0), { family: 'negbinomial', rank: 3 }),
      half(gappy, 1),
    );
    expect(fillScore(half(truth, 1), half(gappy, 1), fitted)).toBeLessThan(1);
    expect(fillScore(half(truth, 1), half(gappy, 1), fitted, 'deviance')).toBeLessThan(0.7);
  },
);

test("a large table's shares add up, and lie near those of the lower ranks' fits", async () => {
  const table = plant({ ...counts, rows: 2100, columns: 150, rank: 15 });
  const whole = await fit(table, { family: 'poisson', rank: 16 });
  const shares = await explainedByComponent(whole, table);
  const upTo = (rank: number) => shares.slice(0, rank).reduce((sum, share) => sum + share);
  expect(upTo(16)).toBeCloseTo(whole.explained, 12);
  for (const rank of [1, 2, 8]) {
    const lower = await fit(table, { family: 'poisson', rank });
    expect(Math.abs(upTo(rank) - lower.explained)).toBeLessThan(0.03);
  }
});

test('a planted rank above the stop for fading components is still found', async () => {
  const table = plant({ ...counts, rows: 200, columns: 110, rank: 27, level: 4 });
  expect((await fit(table, { family: 'quasipoisson' })).rank).toBe(28);
});

test.skipIf(!hasData)(
  'BIC on the COVID-19 counts is steady, and says that no rank stands out',
  async () => {
    const covid = readCovid();
    const first = await fit(covid, { family: 'quasipoisson', seed: 2 });
    // The cells' order changes the start, which a seed does not.
    const turned = await fit(
      { ...covid, values: covid.values.toReversed() },
      { family: 'quasipoisson' },
    );
    expect([first.referenceRank, turned.referenceRank]).toEqual([24, 24]);
    expect(Math.abs(first.rank - turned.rank)).toBeLessThanOrEqual(1);
    expect(first.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('no rank stands out'),
    ]);
  },
);
