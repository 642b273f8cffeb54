import { describe, expect, test } from 'vitest';
import { hasData } from '../testing/data.ts';
import { LUNG, readCovid, readFields, readXray } from '../testing/real-grids.ts';
import { fit } from './fit.ts';
import { predict } from './predict.ts';

// From a separate NumPy implementation: RMSE at ranks 4, 16 and 38, BIC's rank by a
// reference rank, and the dispersion and the rank by tiles.
const XRAYS = [
  {
    name: LUNG,
    cells: 180_031,
    tethered: [5.159, 2.88, 2.037],
    plain: [5.008, 2.851, 2.024],
    bic: 16,
    tiles: { dispersion: 3.36, rank: 23 },
  },
  {
    name: 'hannover_covid_19abe1f3.png',
    cells: 179_494,
    tethered: [7.153, 3.471, 2.231],
    plain: [7.038, 3.434, 2.207],
    bic: 21,
    tiles: { dispersion: 3.74, rank: 27 },
  },
  {
    name: 'hannover_covid_bb0e626a.png',
    cells: 132_706,
    tethered: [13.61, 6.723, 4.049],
    plain: [13.081, 6.517, 3.965],
    bic: 22,
    tiles: { dispersion: 12.42, rank: 28 },
  },
];

describe.skipIf(!hasData)('real data', () => {
  test.each(XRAYS)(
    '$name meets the reference values',
    async ({ name, cells, tethered, plain, bic }) => {
      const grid = await readXray(name);
      for (const [place, rank] of [4, 16, 38].entries()) {
        const result = await fit(grid, { kind: 'image', rank });
        expect(result.cells).toBe(cells);
        expect(result.rmse).toBeLessThan(1.015 * tethered[place]);
        expect(predict(result).some((mean) => mean < -255 || mean > 510)).toBe(false);
        expect((await fit(grid, { kind: 'image', rank, tether: 0 })).rmse).toBeLessThan(
          1.02 * plain[place],
        );
      }
      const searched = await fit(grid, { kind: 'image', referenceRank: 'search' });
      expect(Math.abs(searched.rank - bic)).toBeLessThanOrEqual(3);
    },
  );

  test.each(XRAYS)('$name has a steady rank by tiles', async ({ name, tiles }) => {
    const grid = await readXray(name);
    const { dispersion, rank, rmse } = await fit(grid, { kind: 'image' });
    expect(dispersion / tiles.dispersion).toBeCloseTo(1, 2);
    expect(Math.abs(rank - tiles.rank)).toBeLessThanOrEqual(2);
    expect(rmse).toBeLessThan(1.01 * (await fit(grid, { kind: 'image', rank })).rmse);
    for (const shift of [6, -6 * grid.columns]) {
      const region = grid.region.map((_, cell) => grid.region[cell + shift] ?? 0);
      const moved = await fit({ ...grid, region }, { kind: 'image' });
      expect(Math.abs(moved.rank - rank)).toBeLessThanOrEqual(0.15 * rank);
    }
  });

  test.each([
    [1, 0.814],
    [2, 0.881],
    [3, 0.921],
    [9, 0.982],
  ])('rank %i explains %d of the COVID-19 counts', async (rank, share) => {
    expect((await fit(readCovid(), { family: 'poisson', rank })).explained).toBeGreaterThan(share);
  });

  test('USArrests has the published standard deviations', async () => {
    const table = readFields('tables/USArrests.csv').map((fields) =>
      fields.slice(0, 4).map(Number),
    );
    const { d } = await fit(table, { model: 'correlation', rank: 4 });
    expect([...d].map((size) => (size / Math.sqrt(49)).toFixed(4))).toEqual([
      '1.5749',
      '0.9949',
      '0.5971',
      '0.4164',
    ]);
  });

  test('the first score of the House votes separates the parties', async () => {
    const members = readFields('tables/house-votes-84.data');
    const votes = members.map((fields) => fields.slice(1).map((vote) => ({ y: 1, n: 0 })[vote]));
    const { u, d } = await fit(votes, { family: 'binomial', model: 'covariance', rank: 2 });
    const agreeing = members.filter(
      ([party], row) => u[2 * row] > 0 === (party === 'democrat'),
    ).length;
    expect(Math.max(agreeing, members.length - agreeing) / members.length).toBeGreaterThan(0.85);
    expect(d[0]).toBeLessThan(500);
  });
});
