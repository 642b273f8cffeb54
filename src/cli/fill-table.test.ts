import { readFileSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fpca, namesIn, summaryOf, workAmongExamples } from '../testing/command.ts';
import { fillScore, hiddenCells, hideCells, type NumberTable } from '../testing/hidden-cells.ts';
import { plant, withNoise } from '../testing/planted.ts';
import { read } from '../testing/tables.ts';

workAmongExamples();

const planted = plant({ rows: 80, columns: 8, rank: 2, level: 6, draw: withNoise(0.3) });
const truth = { ...planted, values: planted.values.map((x, cell) => x * 5 ** (cell % 8)) };
const gappy = hideCells(truth, 0.15, 1);

let runs = 0;

async function run({ rows, columns, values }: NumberTable, flags = '') {
  const out = `out-${++runs}`;
  const lines = Array.from({ length: rows }, (_, row) =>
    [`s${row}`, ...values.subarray(row * columns, (row + 1) * columns)]
      .join()
      .replaceAll('NaN', ''),
  );
  writeFileSync(`${out}.csv`, [['sample', ...'abcdefgh'].join(), ...lines].join('\n'));
  const { stderr } = await fpca(`fit ${out}.csv --out ${out} ${flags}`.trim());
  const file = (name: string) => readFileSync(`${out}/${name}`);
  const arrays = unzipSync(file('arrays.npz'));
  return {
    out,
    stderr,
    file,
    summary: summaryOf(out),
    arrayNames: Object.keys(arrays),
    array: (name: string) =>
      new Float64Array(arrays[`${name}.npy`].slice(-8 * values.length).buffer),
    completed: (await read(file('completed.csv'))).lines
      .slice(1)
      .flatMap((line) => line.slice(1) as number[]),
  };
}

test('--fill writes the fills, their intervals and their error, and leaves the fit alone', async () => {
  const [plain, filled] = [await run(gappy), await run(gappy, '--fill')];
  const [values, low, high] = ['filled', 'filled_low', 'filled_high'].map(filled.array);
  expect(filled.completed).toEqual([...values]);
  expect(fillScore(truth, gappy, values)).toBeLessThan(0.6);
  const hidden = hiddenCells(truth, gappy);
  expect(filled.file('filled-cells.csv').toString().trim().split(/\r?\n/)).toEqual([
    'row,column,value,low,high',
    ...hidden.map((at) => `s${at >> 3},${'abcdefgh'[at % 8]},${values[at]},${low[at]},${high[at]}`),
  ]);
  const { fill } = filled.summary;
  expect(fill).toMatchObject({ method: 'shrunk', cells: hidden.length });
  expect(fill.heldOutError).toBeLessThan(0.6 * fill.baselineError);
  expect(filled.stderr).toMatch(/filled \d+ cells.*column means/);
  expect(filled.file('fitted.csv')).toEqual(plain.file('fitted.csv'));
  expect(namesIn(plain.out)).not.toContain('filled-cells.csv');

  expect(plain.stderr).toMatch(/differ in scale: column "h".*\(--model correlation\)/);
  expect(plain.stderr).toMatch(/far outside.*row "s\d+", column "\w".*\(--fill\)/);
  expect(filled.stderr).not.toContain('far outside');
});

test('--fill-method fitted fills from the fit, without intervals', async () => {
  const { array, arrayNames, stderr } = await run(gappy, '--fill --fill-method fitted');
  const [filled, fitted] = [array('filled'), array('fitted')];
  expect([...filled]).toEqual([...gappy.values].map((x, at) => (Number.isNaN(x) ? fitted[at] : x)));
  expect(arrayNames).not.toContain('filled_low.npy');
  expect(stderr).toContain('far outside');
});

test('the error on hidden cells is not claimed for groups that nothing links', async () => {
  const values = planted.values.map((value, cell) => (cell < 320 === cell % 8 < 4 ? value : NaN));
  const { stderr } = await run({ ...planted, values }, '--fill');
  expect(stderr).toMatch(/nothing links rows "s40".*does not hold there/s);
});

test('a wild value is named by its labels', async () => {
  const values = planted.values.with(8 * 4 + 2, 4321.5);
  const { stderr } = await run({ ...planted, values }, '--rank 2');
  expect(stderr).toContain('The value 4321.5 at row "s4", column "c" is far from the rest');
});
