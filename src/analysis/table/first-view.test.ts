import { describe, expect, test } from 'vitest';
import type { Settings } from '../../fpca/types.ts';
import { hasData, readData } from '../../testing/data.ts';
import { recipeOf } from '../../testing/tables.ts';
import { indices } from '../sampling.ts';
import { tableComponents } from './components.ts';
import { explainTable, fitTable } from './fit-table.ts';
import { loadTable } from './load.ts';
import { proposeModel } from './propose.ts';
import { furtherShares } from './scree.ts';

const wobble = (row: number, column: number) =>
  ((row * 7 + column * 13 + row * row * (column + 1)) % 11) / 10;

function csvOf(
  cell: (row: number, column: number) => number,
  heading = (column: number) => `c${column}`,
  columns = 6,
) {
  const lines = indices(40).map((row) => [
    `r${row}`,
    ...indices(columns).map((column) => cell(row, column)),
  ]);
  return [['k', ...indices(columns).map(heading)], ...lines].join('\n');
}

async function fitAsProposed(file: string | Uint8Array, changes: Settings = {}) {
  const table = await loadTable(recipeOf(file));
  const problem = {
    table,
    region: null,
    settings: { ...proposeModel(table).settings, ...changes },
  };
  return { ...problem, result: await fitTable(problem) };
}

/** The correlation of a component with itself one column on: near 1 for waves, 0 for spikes. */
function smoothness(v: Float64Array, rank: number, component: number) {
  const series = [...v].filter((_, at) => at % rank === component);
  const mean = series.reduce((sum, value) => sum + value) / series.length;
  const product = (lag: number) =>
    series.slice(lag).reduce((sum, value, at) => sum + (value - mean) * (series[at] - mean), 0);
  return product(1) / product(0);
}

test.each<[string, string, (row: number, column: number) => number]>([
  ['ratings', 'normal covariance', (row, column) => 1 + Math.round(4 * wobble(row, column))],
  [
    'whole measurements',
    'normal correlation',
    (row, column) => Math.round(4 ** column * (20 + 9 * wobble(row, column))),
  ],
  [
    'measurements and a constant',
    'normal covariance',
    (row, column) => (column ? wobble(row, column) : 0.1),
  ],
  [
    'grades beside counts',
    'normal correlation',
    (row, column) => (column ? Math.round(60 * wobble(row, column) ** 2) : 3 + (row % 2)),
  ],
  [
    'one long tail',
    'normal correlation',
    (row, column) => 0.5 + (column || row ? wobble(row, column) : 90),
  ],
  ['counts', 'quasipoisson covariance', (row, column) => Math.round(60 * wobble(row, column) ** 2)],
])('%s are proposed as %s', async (_, expected, cell) => {
  const { family, model } = proposeModel(await loadTable(recipeOf(csvOf(cell)))).settings;
  expect(`${family} ${model}`).toBe(expected);
});

test('a spectrum is not scaled, however its wavelengths differ', async () => {
  const file = csvOf(
    (row, column) => 3 ** column * (wobble(row, column) - 0.3),
    (column) => `${400 + 10 * column}`,
  );
  expect(proposeModel(await loadTable(recipeOf(file))).settings.model).toBe('covariance');
});

test('bounded components are the exact ones for measurements', async () => {
  const fitted = await fitAsProposed(csvOf(wobble), { rank: 2 });
  expect((await tableComponents(fitted)).v).toBe(fitted.result.fit.v);
});

describe.skipIf(!hasData)('real tables', () => {
  test.each([
    ...['crabs', 'decathlon', 'iris', 'mtcars', 'sonar', 'swiss', 'wine'].map((name) => [
      `tables/complete/${name}.csv`,
      'normal correlation',
    ]),
    ['tables/complete/judges.csv', 'normal covariance'],
    ['tables/complete/counts_BCI.csv', 'negbinomial covariance'],
    ['tables/house-votes-84.data', 'binomial covariance'],
    ['covid/daily_110x459.csv', 'quasipoisson simple'],
  ])('%s is proposed as %s', async (name, expected) => {
    const { family, model } = proposeModel(await loadTable(recipeOf(readData(name)))).settings;
    expect(`${family} ${model}`).toBe(expected);
  });

  test('wine has the published eigenvalues, past the chosen rank too', async () => {
    const fitted = await fitAsProposed(readData('tables/complete/wine.csv'));
    const shares = [...(await explainTable(fitted)), ...(await furtherShares(fitted))];
    expect(shares.slice(0, 5)).toEqual(
      [0.362, 0.192, 0.111, 0.071, 0.066].map((share) => expect.closeTo(share, 3)),
    );
    expect(shares.length).toBeGreaterThan(fitted.result.fit.rank);
  });

  test('the first components of the COVID-19 table are waves', async () => {
    const fitted = await fitAsProposed(readData('covid/daily_110x459.csv'), { rank: 9 });
    const { v } = await tableComponents(fitted);
    for (const component of indices(4)) expect(smoothness(v, 9, component)).toBeGreaterThan(0.9);
  });
});
