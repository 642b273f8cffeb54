import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fpca, summaryOf, workAmongExamples } from '../testing/command.ts';
import { dataPath, hasData } from '../testing/data.ts';
import { read } from '../testing/tables.ts';

workAmongExamples();

let runs = 0;

/** Fits a table, given as its text or its path, and gives a reader of the files written. */
async function fitTable(table: string, flags: string) {
  const out = `out-${++runs}`;
  const path = table.includes('\n') ? `${out}.csv` : table;
  if (path !== table) writeFileSync(path, table);
  const { status, stderr } = await fpca(`fit ${path} --out ${out} ${flags}`);
  const file = (name: string) => readFileSync(`${out}/${name}`);
  return {
    status,
    stderr,
    file,
    summary: () => summaryOf(out),
    lines: async (name: string) => (await read(file(name))).lines,
    numbers: async (name: string) =>
      (await read(file(name))).lines.slice(1).map((line) => line.slice(1) as number[]),
  };
}

const near = (values: number[], digits: number) =>
  values.map((value) => expect.closeTo(value, digits));

describe.skipIf(!hasData)('published results', () => {
  test("USArrests has R's standard deviations under the correlation model", async () => {
    const run = await fitTable(dataPath('tables/USArrests.csv'), '--model correlation --rank 4');
    const scores = await run.numbers('scores.csv');
    const deviations = [0, 1, 2, 3].map((component) =>
      Math.sqrt(scores.reduce((sum, row) => sum + row[component] ** 2, 0) / 49),
    );
    expect(deviations).toEqual(near([1.5749, 0.9949, 0.5971, 0.4164], 4));
    expect(run.summary().channels[0].explainedByComponent).toEqual(
      near([0.6201, 0.2474, 0.0891, 0.0434], 4),
    );
    expect(
      (await run.lines('loadings.csv')).slice(1).map(([label, first]) => [label, first]),
    ).toEqual([
      ['Murder', expect.closeTo(0.5359, 4)],
      ['Assault', expect.closeTo(0.5832, 4)],
      ['UrbanPop', expect.closeTo(0.2782, 4)],
      ['Rape', expect.closeTo(0.5434, 4)],
    ]);
  });

  test('the scores of the House votes separate the parties', async () => {
    const run = await fitTable(
      dataPath('tables/house-votes-84.data'),
      '--family binomial --rank 2',
    );
    const members = (await run.lines('scores.csv')).slice(1) as [string, number, number][];
    expect(members).toHaveLength(435);
    const centre = (party: string) => {
      const own = members.filter(([name]) => name === party);
      return ([1, 2] as const).map((at) => own.reduce((sum, row) => sum + row[at], 0) / own.length);
    };
    const centres = { democrat: centre('democrat'), republican: centre('republican') };
    const placed = members.filter(([party, x, y]) => {
      const [toDemocrats, toRepublicans] = Object.values(centres).map(([a, b]) =>
        Math.hypot(x - a, y - b),
      );
      return party === (toDemocrats < toRepublicans ? 'democrat' : 'republican');
    });
    expect(placed.length / members.length).toBeGreaterThan(0.85);
    // One member cast no vote, and has no prediction.
    const fitted = (await run.numbers('fitted.csv')).filter((row) => !row.every(Number.isNaN));
    expect(fitted).toHaveLength(434);
    expect(fitted.flat().every((chance) => chance >= 0 && chance <= 1)).toBe(true);
  });
});

test('the completed table keeps what was observed and predicts the rest', async () => {
  const run = await fitTable('k,a,b,c\n=A,1,2,3\nB,2,4,\nC,3,6,9\n', '--rank 1 --tether 0');
  expect(await run.numbers('completed.csv')).toEqual([
    [1, 2, 3],
    [2, 4, expect.closeTo(6, 2)],
    [3, 6, 9],
  ]);
  expect(String(run.file('fitted.csv'))).toMatch(/^k,a,b,c\n'=A,/);
});

test('--long gives the result of the wide table', async () => {
  const wide = await fitTable('k,a,b\nA,1,2\nB,3,5\nC,,4\n', '--rank 1');
  const lines = 'n,j,k\n1,a,A\n2,b,A\n3,a,B\n5,b,B\n4,b,C\n';
  const long = await fitTable(lines, '--rank 1 --long k,j,n');
  expect(long.file('fitted.csv')).toEqual(wide.file('fitted.csv'));
});

test('a cell of weight 0 has no say', async () => {
  writeFileSync('weights.csv', 'k,a,b,c\nA,1,1,1\nB,1,1,0\nC,1,1,1\n');
  const table = 'k,a,b,c\nA,1,2,3\nB,2,4,999\nC,3,6,9\n';
  const run = await fitTable(table, '--rank 1 --tether 0 --weights weights.csv');
  expect((await run.numbers('fitted.csv'))[1]).toEqual(near([2, 4, 6], 2));
});

test('with offsets taken off, rank 1 is exact', async () => {
  const table = 'k,base,a,b,c\nA,70,71,72,73\nB,0,2,4,6\nC,-20,-17,-14,-11\n';
  const run = await fitTable(table, '--rank 1 --offsets base');
  expect(run.summary().channels[0].rmse).toBeLessThan(1e-6);
});

test('an exposure turns counts into rates', async () => {
  const table = 'k,people,a,b,c\nA,100,200,400,800\nB,1000,4000,16000,64000\nC,10,80,640,5120\n';
  const run = await fitTable(table, '--rank 1 --family poisson --exposure people');
  expect(run.summary().channels[0].explained).toBeGreaterThan(0.9999);
  const [a, b, c] = (await run.numbers('loadings.csv')).flat();
  expect([b / a, c / a]).toEqual(near([2, 3], 1));
});

test('with trials, the fitted values count successes', async () => {
  const table = 'k,a,b\nA,500,500\nB,750,900\nC,250,100\n';
  const run = await fitTable(table, '--rank 1 --family binomial --trials 1000');
  expect((await run.numbers('fitted.csv'))[1]).toEqual(near([750, 900], -1));
});

test.each([
  ['--family poisson', 'k,a,b\nA,1,2\nB,3,-4\n', /Row "B", column "b": .*-4/],
  ['--family binomial', 'k,a,b\nA,0,1\nA,3,0\n', /Row "A \(2\)", column "a": .*3/],
  ['--family poisson --exposure n', 'k,n,a,b\nA,5,1,2\nB,0,3,4\n', /Row "B".*exposure is 0/],
  ['--weights size', 'k,a,b\nA,1,2\nB,3,4\n', /no column "size"/],
  ['--long k,a,c', 'k,a,b\nA,1,2\nB,3,4\n', /no column "c".*"k", "a" and "b"/],
])('%s names what cannot be used', async (flags, table, message) => {
  const { status, stderr } = await fitTable(table, flags);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});

test('warnings name empty and constant rows and columns by their labels', async () => {
  const table = 'k,a,b,zero,void\nA,1,5,0,\nB,3,4,0,\nblank,,,,\nD,7,2,0,\nE,2,2,0,\n';
  const warnings = (await fitTable(table, '--rank 1 --family poisson'))
    .summary()
    .warnings.join('\n');
  expect(warnings).toMatch(/no prediction: .*"blank"/);
  expect(warnings).toMatch(/no prediction: .*"void"/);
  expect(warnings).toMatch(/same value throughout: .*"zero"/);
});

test('a 10x folder is one table, alone or in a batch', async () => {
  mkdirSync('tenx');
  writeFileSync(
    'tenx/matrix.mtx',
    '%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 4\n2 2 3\n',
  );
  writeFileSync('tenx/genes.tsv', 'G1\nG2\n');
  writeFileSync('tenx/barcodes.tsv', 'AA-1\nCC-1\n');
  const run = await fitTable('tenx', '--rank 1');
  expect(await run.lines('completed.csv')).toEqual([
    ['AA-1', 'CC-1'],
    ['G1', 4, 0],
    ['G2', 0, 3],
  ]);
  await fpca('fit tenx --batch --rank 1 --out runs');
  expect(summaryOf('runs/tenx').channels[0].cells).toBe(4);
});

test('the steps have flags', async () => {
  const totals =
    'part,land,1/13/20,1/14/20,1/15/20,1/16/20\na,P,1,2,4,9\nb,P,1,3,9,9\nc,"K, S",5,6,5,9\nd,Q,9,50,90,99\ne,R,0,1,1,1\nf,Z,0,9,70,80\n';
  const steps =
    '--sum-by land --drop Q,Z --drop X --from 1/14/20 --to 2020-01-15 --top 2 --cumulative --negatives zero';
  const run = await fitTable(totals, `--rank 1 ${steps}`);
  expect(await run.lines('completed.csv')).toEqual([
    ['2020-01-14', '2020-01-15'],
    ['P', 3, 8],
    ['K, S', 1, 0],
  ]);
  expect(run.stderr).toContain('Nothing is dropped for the label "X"');
});

test('the flag that a warning names overrules its guess', async () => {
  const text = 'site,week,n\nA,1,3\nA,2,-999\nB,1,4\nB,2,5\nC,1,6\n';
  const run = await fitTable(text, '--rank 1 --keep -999 --absent zero');
  expect(run.file('completed.csv').toString()).toMatch(/A,3,-999\s+B,4,5\s+C,6,0/);
  expect((await fitTable(text, '--rank 1 --wide')).file('fitted.csv').toString()).toContain(
    'site,week,n',
  );
});
