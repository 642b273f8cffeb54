import { describe, expect, test } from 'vitest';
import { hasData } from '../../testing/data.ts';
import { hideCells, readComplete } from '../../testing/hidden-cells.ts';
import {
  drawBinomial,
  drawGamma,
  drawPoisson,
  logistic,
  plant,
  type Planting,
  withNoise,
} from '../../testing/planted.ts';
import { fit } from '../fit.ts';
import { createRandom } from '../random.ts';
import { type FitOptions, type FitWarning, type Grid, LOOSE_TETHER } from '../types.ts';

const CAUSES: FitWarning['kind'][] = ['outlier', 'scale', 'unlinked', 'repeated', 'pulled'];
const SIZES = [
  { rows: 40, columns: 8, seed: 1 },
  { rows: 200, columns: 12, seed: 2 },
  { rows: 120, columns: 30, seed: 3 },
];

const measured = (size: Partial<Planting>) =>
  plant({ rows: 1, columns: 1, rank: 3, level: 20, draw: withNoise(0.3), ...size });

function changed(table: Grid, change: (value: number, row: number, column: number) => number) {
  const values = Float64Array.from(table.values, (value, cell) =>
    change(value, Math.floor(cell / table.columns), cell % table.columns),
  );
  return { rows: table.rows, columns: table.columns, values };
}

async function causesOf(grid: Grid, options: FitOptions = { rank: 3 }) {
  return (await fit(grid, options)).warnings.filter(({ kind }) => CAUSES.includes(kind));
}

describe.each(SIZES)('$rows x $columns', (size) => {
  const { rows, columns } = size;
  const table = measured({ ...size, missing: 0.15 });

  test('tables that are fine get no such warning', async () => {
    const counts = { ...size, rank: 2, level: 1, spread: 0.6, inverseLink: Math.exp, missing: 0.2 };
    const cases: [Grid, FitOptions][] = [
      [table, { model: 'covariance' }],
      [measured(size), {}],
      [measured({ ...size, rank: 1, level: undefined, missing: 0.4 }), { rank: 1 }],
      [plant({ ...counts, draw: drawPoisson }), { family: 'poisson' }],
      [plant({ ...counts, level: -1, draw: drawPoisson }), { family: 'poisson', rank: 1 }],
      [plant({ ...counts, draw: drawGamma(1) }), { family: 'gamma', rank: 2 }],
      [plant({ ...counts, inverseLink: logistic, draw: drawBinomial(1) }), { family: 'binomial' }],
    ];
    for (const [grid, options] of cases) expect(await causesOf(grid, options)).toEqual([]);
    expect((await fit(table, { model: 'covariance', rank: 3 })).warnings).toEqual([]);
  });

  test('columns of unlike scale point to the correlation model, which silences it', async () => {
    const scaled = changed(table, (value, _, column) => value * 1e5 ** (column / (columns - 1)));
    expect(await causesOf(scaled)).toMatchObject([
      { kind: 'scale', message: expect.stringContaining('correlation model') },
    ]);
    expect(await causesOf(scaled, { rank: 3, model: 'correlation' })).toEqual([]);
  });

  test('one wild value is named, and is not taken for a wide column', async () => {
    const wild = changed(table, (value, row, column) =>
      row === 6 && column === 2 ? 99_999 : value,
    );
    expect(await causesOf(wild)).toMatchObject([
      { kind: 'outlier', message: expect.stringContaining('99999 at row 7, column 3') },
    ]);
  });

  test('groups that share no column are named; one shared column links them', async () => {
    const split = (shared: number) =>
      changed(measured(size), (value, row, column) =>
        row < rows / 4 === column < columns / 2 || column === shared ? value : NaN,
      );
    const unlinked = async (grid: Grid) =>
      (await causesOf(grid)).filter(({ kind }) => kind === 'unlinked');
    expect(await unlinked(split(-1))).toMatchObject([{ rows: [...Array(rows / 4).keys()] }]);
    expect(await unlinked(split(0))).toEqual([]);
  });

  test('a repeated column is named with its twin, in any unit', async () => {
    const full = measured(size);
    const repeated = changed(table, (value, row, column) =>
      column === 5
        ? 2.54 * full.values[row * columns + 1] + 1
        : column === 1
          ? full.values[row * columns + 1]
          : value,
    );
    expect(await causesOf(repeated, {})).toMatchObject([{ kind: 'repeated', columns: [1, 5] }]);
  });
});

test.each([1, 2])(
  'the pull on gappy rows is named, and the remedy removes it (%i)',
  async (seed) => {
    const random = createRandom(seed);
    const genotypes = plant({
      rows: 80,
      columns: 200,
      rank: 1,
      level: 0,
      spread: 0.7,
      seed,
      inverseLink: logistic,
      draw: drawBinomial(2),
    });
    const gappy = changed(genotypes, (value, row) =>
      random.uniform() < (row < 40 ? 0.05 : 0.8) ? NaN : value,
    );
    const options = { model: 'covariance', rank: 1 } as const;
    const [{ kind, rows, message }] = await causesOf(gappy, options);
    expect([kind, rows]).toEqual(['pulled', [...Array(40).keys()].map((row) => row + 40)]);

    const whole = await fit(genotypes, options);
    const keptShare = async (tether: number | 'auto') => {
      const { u } = await fit(gappy, { ...options, tether });
      const slope = (from: number) => {
        const part = [...whole.u.subarray(from, from + 40)];
        return (
          part.reduce((sum, x, at) => sum + x * u[from + at], 0) /
          part.reduce((sum, x) => sum + x * x, 0)
        );
      };
      return slope(40) / slope(0);
    };
    const stated = Number(/about (\d+)%/.exec(message)![1]) / 100;
    expect(Math.abs(1 - stated - (await keptShare('auto')))).toBeLessThan(0.1);
    expect(await keptShare(LOOSE_TETHER)).toBeGreaterThan(0.9);
    expect(await causesOf(gappy, { ...options, tether: LOOSE_TETHER })).toEqual([]);
    expect(await causesOf(hideCells(genotypes, 0.8, seed), options)).toEqual([]);
  },
);

describe.skipIf(!hasData)('real tables', () => {
  test.each([
    ['wine', ['scale']],
    ['mtcars', ['scale']],
    ['decathlon', ['scale']],
    ['iris', []],
    ['crabs', []],
    ['judges', []],
    ['swiss', []],
    ['sonar', []],
  ])('%s gets %j', async (name, kinds) => {
    const warnings = await causesOf(readComplete(name), { maxRank: 6 });
    expect(warnings.map(({ kind }) => kind)).toEqual(kinds);
  });

  test('clumped species are no outliers', async () => {
    expect(await causesOf(readComplete('counts_BCI'), { family: 'poisson', rank: 1 })).toEqual([]);
  });
});
