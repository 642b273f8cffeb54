import { describe, expect, test } from 'vitest';
import { hasData, readData } from '../../testing/data.ts';
import { linesOf, read, recipeOf } from '../../testing/tables.ts';
import { loadTable } from './load.ts';
import { previewTable } from './preview.ts';
import type { Steps, TableRecipe } from './types.ts';

const TOTALS = `state,land,2020-05-01,2020-05-02,2020-05-03,2020-05-04
North,A,1,3,6,6
South,A,0,1,1,
,B,10,30,29,40
,C,50,50,51,52
`;
const prepared = async (steps: Steps, text = TOTALS) =>
  linesOf(await loadTable(recipeOf(text, { steps })));

describe('steps', () => {
  test('a sum is missing where one of its parts is', async () => {
    expect((await prepared({ sumBy: 'land' }))[1]).toEqual(['A', 1, 4, 7, NaN]);
  });

  test('the first change of a range comes from the column before it', async () => {
    const steps = {
      cumulative: true,
      from: '2020-05-02',
      to: '2020-05-03',
      drop: ['North, A', 'C'],
    };
    expect(await prepared(steps)).toEqual([
      ['2020-05-02', '2020-05-03'],
      ['South, A', 1, 0],
      ['B', 20, -1],
    ]);
  });

  test('changes follow the dates, whatever their order in the file', async () => {
    const newestFirst = 'k,2020-05-03,2020-05-02,2020-05-01\nA,9,4,1\n';
    expect(await prepared({ cumulative: true }, newestFirst)).toEqual([
      ['2020-05-02', '2020-05-03'],
      ['A', 3, 5],
    ]);
  });

  test('the largest rows are found by their sums, or by their last running totals', async () => {
    const text = 'k,a,b,c\nsteady,5,5,5\nlate,0,0,9\nsmall,1,1,1\n';
    const names = async (steps: Steps) =>
      (await prepared(steps, text)).slice(1).map(([name]) => name);
    expect(await names({ top: 2 })).toEqual(['steady', 'late']);
    expect(await names({ top: 2, cumulative: true })).toEqual(['late', 'steady']);
  });

  test.each([
    ['zero', 0],
    ['missing', NaN],
  ] as const)('negatives become %s, and are counted', async (negatives, value) => {
    const table = await loadTable(recipeOf(TOTALS, { steps: { cumulative: true, negatives } }));
    expect(linesOf(table)[3]).toEqual(['B', 20, value, 11]);
    expect(table.notes).toContain(`Treated 1 negative value as ${negatives}.`);
  });

  test.each([
    [{ from: '2020-05-03', to: '2020-05-02' }, 'The last column comes before the first'],
    [{ sumBy: 'continent' }, '"continent" is not a label column'],
    [{ sumBy: 'land', drop: ['A', 'B', 'C'] }, 'Every row is dropped'],
  ])('%j is refused', async (steps, cause) => {
    await expect(prepared(steps)).rejects.toThrow(cause);
  });

  test.skipIf(!hasData)("the Johns Hopkins file becomes the paper's table", async () => {
    const steps: Steps = {
      sumBy: 'Country/Region',
      drop: ['China'],
      from: '2020-05-01',
      to: '2021-08-02',
      top: 110,
      cumulative: true,
      negatives: 'missing',
    };
    const raw = readData('covid/time_series_covid19_confirmed_global.csv');
    const daily = await read(readData('covid/daily_110x459.csv'));
    expect(linesOf(await loadTable(recipeOf(raw, { steps })))).toEqual(daily.lines);
  });
});

describe('extras', () => {
  const extrasOf = async (text: string, parts: Partial<TableRecipe>) => {
    const table = await loadTable(recipeOf(text, parts));
    return {
      lines: linesOf(table),
      planes: Object.values(table.extras).map((plane) => [...plane]),
    };
  };

  test("a wide table's column holds for its row, and is summed with it", async () => {
    const text = 'land,people,a,b\nA,10,1,2\nB,30,3,4\nA,5,1,1\n';
    const parts = { steps: { sumBy: 'land' }, extras: { exposure: { column: 'people' } } };
    expect(await extrasOf(text, parts)).toEqual({
      lines: [
        ['a', 'b'],
        ['A', 2, 3],
        ['B', 3, 4],
      ],
      planes: [[15, 15, 30, 30]],
    });
  });

  test("a long table's column holds for its cell", async () => {
    const text = 'site,week,ill,seen\nA,2,1,10\nA,1,2,20\nB,1,3,30\n';
    const { planes } = await extrasOf(text, { extras: { trials: { column: 'seen' } } });
    expect(planes).toEqual([[20, 10, 30, NaN]]);
  });

  test('another file is matched by its labels', async () => {
    const weights = (text: string) => ({ extras: { weights: { file: recipeOf(text).file } } });
    const text = 'k,a,b\nA,1,2\nB,3,4\n';
    const { planes } = await extrasOf(text, weights('k,b,a\nB,8,7\nA,6,5\n'));
    expect(planes).toEqual([[5, 6, 7, 8]]);
    await expect(extrasOf(text, weights('k,a,b\nA,1,1\nC,1,1\n'))).rejects.toThrow('no row "B"');
  });
});

describe('the preview', () => {
  test.each([
    ['0,1,1,4,6,9,9,12', {}, true],
    ['0,1,0,4,6,2,9,12', {}, false],
    ['0,1,3,6,10,15,21,28,36', { cumulative: true }, false],
  ])('tells whether %s are running totals', async (row, steps, expected) => {
    const { outcome } = await previewTable(
      recipeOf(`${row}\n${row}\n`, { steps, options: { header: 0 } }),
    );
    expect(outcome?.cumulative).toBe(expected);
  });

  test('shows what each cell was read as, even when the reading fails', async () => {
    const { start, problem, outcome } = await previewTable(
      recipeOf('Title\nk,a,b\nA,1,NA\nB,some,4\nC,5,6\n'),
    );
    expect(
      start?.lines.slice(0, 4).map(({ cells }) => cells.map(({ kind }) => kind).join()),
    ).toEqual([
      'ignored,ignored,ignored',
      'heading,heading,heading',
      'label,number,missing',
      'label,bad,number',
    ]);
    expect(problem).toContain('"some" is not a number');
    expect(outcome).toBeUndefined();
  });

  test.each([
    ['binomial', 'y,n,?', 'n,n,y'],
    ['poisson', '2,5,0', '4,9,7', '5,3,3'],
    ['quasipoisson', '200,0,30', '1,900,7'],
    [
      'gamma',
      '0.1,0.2,0.1',
      '0.2,0.1,0.3',
      '0.1,0.1,0.2',
      '0.3,0.2,0.1',
      '0.2,0.1,0.1',
      '9.5,7.1,8.3',
    ],
    ['normal', '1.5,2,3', '-1,5,2'],
    ['negbinomial', '90,0,0', '0,70,0', '0,3,50'],
  ])('proposes %s', async (family, ...rows) => {
    const { outcome } = await previewTable(recipeOf(['a,b,c', ...rows].join('\n')));
    expect(outcome?.proposal.settings.family).toBe(family);
  });
});
