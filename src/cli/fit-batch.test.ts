import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { fpca, namesIn, summaryOf, workAmongExamples } from '../testing/command.ts';

workAmongExamples();

const rowsIn = (folder) =>
  Papa.parse(readFileSync(join(folder, 'summary.csv'), 'utf8').trim(), { header: true }).data;
const statusesIn = (folder) => rowsIn(folder).map(({ status }) => status);

test('each input gets a folder and a line, with the numbers that it gets alone', async () => {
  const { status } = await fpca('fit images --mask masks --out all');
  await fpca('fit images/b.png --mask masks --out alone');
  expect(status).toBe(0);
  expect(namesIn('all')).toEqual(['a', 'b', 'c', 'summary.csv']);
  expect(summaryOf('all/b').channels).toEqual(summaryOf('alone').channels);
  const { rmse, cells } = summaryOf('alone').channels[0];
  expect(rowsIn('all')[1]).toMatchObject({ folder: 'b', rank: '3', cells: `${cells}` });
  expect(Number(rowsIn('all')[1].rmse)).toBeCloseTo(rmse, 10);
});

test('a bad file fails alone, and is the only one redone once it is mended', async () => {
  cpSync('images', 'mixed', { recursive: true });
  writeFileSync('mixed/b.png', readFileSync('xray.png').subarray(0, 100));
  const line = 'fit mixed --mask masks --rank 1 --out mended --skip-existing';
  expect((await fpca(line)).status).toBe(1);
  expect(statusesIn('mended')).toEqual(['ok', 'failed', 'ok']);
  expect(rowsIn('mended')[1].message).toContain('b.png');
  const first = summaryOf('mended/a');

  cpSync('xray.png', 'mixed/b.png');
  expect((await fpca(line)).status).toBe(0);
  expect(statusesIn('mended')).toEqual(['ok', 'ok', 'ok']);
  expect(namesIn('mended')).toEqual(['a', 'b', 'c', 'summary.csv']);
  expect(summaryOf('mended/a')).toEqual(first);
});

test('a result without its summary is not taken for finished', async () => {
  await fpca('fit images --rank 1 --out halted');
  rmSync('halted/b/summary.json');
  const { stderr } = await fpca('fit images --rank 2 --out halted --skip-existing');
  expect(rowsIn('halted').map(({ folder, rank }) => folder + rank)).toEqual(['a1', 'b2', 'c1']);
  expect(stderr).toMatch(/a\.png: skipped.*another rank/);
});

test('an image without a mask fails, instead of being fitted whole', async () => {
  await fpca('fit images/a.png xray.png --mask masks --rank 1 --out unpaired');
  expect(statusesIn('unpaired')).toEqual(['ok', 'failed']);
  expect(rowsIn('unpaired')[1].message).toContain('xray_mask.png');
});

test('inputs of one name keep apart, also when they come in separate calls', async () => {
  for (const patient of ['p1', 'p2', 'p3']) cpSync('xray.png', `${patient}/scan.png`);
  await fpca('fit p1/scan.png --batch --rank 1 --out same');
  await fpca('fit p2/scan.png --rank 1 --out same');
  await fpca('fit p1/scan.png p3/scan.png counts.csv --rank 2 --out same');
  expect(rowsIn('same').map(({ folder, rank }) => [folder, rank])).toEqual([
    ['counts', '2'],
    ['scan', '2'],
    ['p2_scan_png', '1'],
    ['p3_scan_png', '2'],
  ]);
});

test("a summary.csv of the user's own is neither joined nor overwritten", async () => {
  mkdirSync('study');
  writeFileSync('study/summary.csv', 'patient,age\n');
  await fpca('fit xray.png --rank 1 --out study');
  expect(summaryOf('study').channels).toHaveLength(1);
  expect(await fpca('fit images --rank 1 --out study')).toMatchObject({ status: 1 });
  expect(readFileSync('study/summary.csv', 'utf8')).toBe('patient,age\n');
});

test("a file's name stays text", async () => {
  cpSync('xray.png', 'odd/=1+1.png');
  await fpca('fit odd --rank 1 --out odd');
  expect(rowsIn('odd')[0]).toMatchObject({ input: "'=1+1.png", status: 'ok' });
});
