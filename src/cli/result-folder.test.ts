import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fpca, namesIn, summaryOf, workAmongExamples } from '../testing/command.ts';
import { InlineRunner } from '../workers/inline-runner.ts';
import { ResultFolder } from './result-folder.ts';

workAmongExamples();
afterEach(() => vi.restoreAllMocks());

const text = (path) => readFileSync(path, 'utf8');
function put(path, content = 'mine') {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
const rankIn = (folder) => summaryOf(folder).channels[0].rank;

async function expectRefusedAtOnce(line, path) {
  const before = readFileSync(path);
  const run = vi.spyOn(InlineRunner.prototype, 'run').mockClear();
  expect(await fpca(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(path) });
  expect(run.mock.calls.filter(([job]) => job !== 'project.readProject')).toEqual([]);
  expect(readFileSync(path)).toEqual(before);
}

describe("a file of the user's", () => {
  const EXPORTS = 'cutout,jpeg,tiff,residual,coco,roi,project,model';

  test.each([
    ['image', `fit xray.png --rank 1 --fill --export ${EXPORTS}`],
    ['project', 'fit image/project.fpca'],
    ['table', 'fit counts.csv --rank 1 --fill'],
    ['scan', 'scan xray.png --inner 40x40 --outer 80x80'],
  ])('under any name of the result stops the run before its work: %s', async (out, call) => {
    expect((await fpca(`${call} --out ${out}`)).status).toBe(0);
    for (const name of namesIn(out)) {
      put(`own/${name}`);
      await expectRefusedAtOnce(`${call} --out own`, `own/${name}`);
      expect(namesIn('own')).toEqual([name]);
      rmSync('own', { recursive: true });
    }
  });

  test('under a name that no check foresaw is protected too', () => {
    put('late/extra.bin');
    const files = { 'extra.bin': new Uint8Array(1), 'summary.json': new Uint8Array(1) };
    expect(() => new ResultFolder('late').write(files)).toThrow(/late.extra\.bin/);
    expect(() => new ResultFolder('late').check([/^ext/])).toThrow(/late.extra\.bin/);
    expect(namesIn('late')).toEqual(['extra.bin']);
  });

  test('under a name that this run does not write is no obstacle, and stays', async () => {
    for (const name of ['mask.png', 'cutout.png']) put(`beside/${name}`);
    for (const rank of [1, 2]) await fpca(`fit counts.csv --rank ${rank} --out beside`);
    expect([rankIn('beside'), text('beside/mask.png')]).toEqual([2, 'mine']);
  });

  test('sends the result of a batch to another folder', async () => {
    put('batch/counts/scores.csv');
    for (const rank of [1, 2]) await fpca(`fit counts.csv --rank ${rank} --batch --out batch`);
    expect(namesIn('batch/counts')).toEqual(['scores.csv']);
    expect(namesIn('batch')).toHaveLength(3);
  });
});

test('a file that the user changed, or made a link, is theirs', async () => {
  await fpca('fit xray.png --rank 1 --export cutout,roi --out edited');
  put('edited/cutout.png');
  rmSync('edited/mask.roi');
  symlinkSync('absent', 'edited/mask.roi');
  expect((await fpca('fit xray.png --rank 1 --export roi --out edited')).status).toBe(1);
  await fpca('fit xray.png --rank 2 --out edited');
  expect([rankIn('edited'), text('edited/cutout.png')]).toEqual([2, 'mine']);
  appendFileSync('edited/summary.json', ' ');
  await expectRefusedAtOnce('fit xray.png --out edited', 'edited/summary.json');

  await fpca('fit counts.csv --rank 1 --batch --out noted');
  appendFileSync('noted/counts/scores.csv', 'note');
  await expectRefusedAtOnce('fit counts.csv --out noted', 'noted/counts/scores.csv');
  appendFileSync('noted/summary.csv', 'note');
  await expectRefusedAtOnce('fit xray.png --out noted', 'noted/summary.csv');
});

test.each([
  ['', 'stale'],
  [' --batch', 'stale-batch/xray'],
])('what only the earlier run wrote is removed%s', async (flag, folder) => {
  const call = `fit xray.png${flag} --out ${folder.split('/')[0]}`;
  await fpca(`${call} --rank 1 --export cutout,residual`);
  put(`${folder}/notes.txt`);
  expect((await fpca(`${call} --rank 2`)).stderr).toContain('Removed cutout.png and residual.tif');
  expect(namesIn(folder).join()).toBe(
    'arrays.npz,difference.png,mask.png,notes.txt,reconstruction.png,summary.json',
  );
});

test('an input is neither overwritten nor removed, even one that fpca wrote', async () => {
  await fpca('fit xray.png --mask xray_mask.png --rank 1 --export cutout --out again');
  await expectRefusedAtOnce('fit again/difference.png --out again', 'again/difference.png');
  expect((await fpca('fit xray.png --mask again/mask.png --rank 2 --out again/')).status).toBe(0);

  await fpca('fit xray.png --mask xray_mask.png --rank 1 --export cutout --batch --out many');
  await fpca('fit xray.png many/xray/cutout.png --rank 1 --out many');
  expect(namesIn('many')).toEqual(['cutout', 'summary.csv', 'xray']);
  expect(existsSync('many/xray/cutout.png')).toBe(true);
});

test('a batch passes over its own output, but fits a table of the same name', async () => {
  for (const name of ['a.csv', 'b.csv']) cpSync('counts.csv', `t/${name}`);
  put('t/bad.png');
  await fpca('fit t/a.csv --rank 1 --out t');
  for (const inputs of ['t', 't', 't/a t/?.csv t/summary.csv t/bad*']) {
    expect((await fpca(`fit ${inputs} --rank 1 --out t`)).stderr).toContain('1 of 3 failed');
  }
  cpSync('counts.csv', 'u/summary.csv');
  await fpca('fit u --rank 1 --out v');
  expect(rankIn('v/summary')).toBe(1);
});

test('a result without a record is replaced and skipped, but for what changed later', async () => {
  const unrecorded = async () => {
    rmSync('old', { recursive: true, force: true });
    await fpca('fit xray.png --rank 1 --export cutout,roi --out old');
    rmSync('old/.fpca-files.json');
  };
  await unrecorded();
  expect((await fpca('fit xray.png --out old --skip-existing')).stderr).toContain('skipped');
  const { stderr } = await fpca('fit xray.png --rank 2 --export roi --out old');
  expect(stderr).toContain('Left cutout.png');
  expect([rankIn('old'), existsSync('old/cutout.png')]).toEqual([2, true]);

  await unrecorded();
  put('old/scores.csv');
  await expectRefusedAtOnce('fit counts.csv --out old', 'old/scores.csv');
  utimesSync('old/mask.png', new Date(), new Date(Date.now() + 60_000));
  await expectRefusedAtOnce('fit xray.png --out old', 'old/mask.png');
});

test('a record of version 1 is honoured, and a later one is refused', async () => {
  for (const name of ['summary.json', 'mask.png', 'cutout.png']) {
    put(`v1/${name}`, name.split('.')[0]);
  }
  cpSync(new URL('fixtures/files-v1.json', import.meta.url), 'v1/.fpca-files.json');
  await fpca('fit xray.png --rank 1 --out v1');
  expect([rankIn('v1'), existsSync('v1/cutout.png')]).toEqual([1, false]);
  put('v1/.fpca-files.json', '{"formatVersion": 2}');
  expect((await fpca('fit xray.png --out v1')).stderr).toContain('later fpca');
});

test("patterns are expanded, and the system's files are no inputs", async () => {
  cpSync('counts.csv', 'scans (1)/a.csv');
  cpSync('counts.csv', 'scans (1)/B.CSV');
  for (const name of ['THUMBS.DB', 'Desktop.ini', '~$a.xlsx']) put(`scans (1)/${name}`, '1');
  for (const [at, pattern] of ['scans*', 'scans?(1)/*', 'sc*/?.csv'].entries()) {
    expect((await fpca(`fit ${pattern} --rank 1 --out p${at}`)).status).toBe(0);
    expect(namesIn(`p${at}`)).toEqual(['B', 'a', 'summary.csv']);
  }
  expect((await fpca('fit images/*.gif --out none')).stderr).toContain('No file matches');
});

test.each([
  'fit xray.png --out --skip-existing',
  'fit xray.png --out wrong --mask --fill',
  'fit counts.csv --out wrong --sheet --skip-exisiting',
  'scan xray.png --inner 8x8 --outer 24x24 --out --scale-mask',
])('a flag is not taken for a value: %s', async (line) => {
  expect(await fpca(line)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a value'),
  });
});

test('a value may start with a dash', async () => {
  const { status } = await fpca('fit counts.csv --missing -999,-- --rank 1 --out=--dashed');
  expect([status, rankIn('--dashed')]).toEqual([0, 1]);
});
