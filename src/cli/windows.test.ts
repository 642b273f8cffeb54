import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeMaskPng, writePng } from '../formats/write/png.ts';
import { fpca, summaryOf, workAmongExamples } from '../testing/command.ts';
import { EXAMPLE_SIZE, plantedPlane } from '../testing/example-files.ts';
import { hasPython, python } from '../testing/python.ts';
import { allBut, inBox } from '../testing/scenes.ts';

workAmongExamples();

const PATCH = { x: 100, y: 40, width: 24, height: 24 };

function writePatched() {
  const { width } = EXAMPLE_SIZE;
  const plane = plantedPlane(EXAMPLE_SIZE, 1).map(
    (value, i) => value + (inBox(PATCH, i % width, Math.floor(i / width)) ? 12 : 0),
  );
  writeFileSync('patched.png', writePng({ ...EXAMPLE_SIZE, planes: [plane] }));
}

test.skipIf(!hasPython)('--fill restores what a patch hides, and keeps the rest', async () => {
  writePatched();
  writeFileSync('hole.png', writeMaskPng(allBut(EXAMPLE_SIZE, PATCH)));
  expect((await fpca('fit patched.png --mask hole.png --rank 3 --fill --out filled')).status).toBe(
    0,
  );
  expect(summaryOf('filled').fill).toMatchObject({ pixels: 576, holes: [PATCH] });
  const seen = python(`
arrays = np.load('filled/arrays.npz')
filled, hole = arrays['filled'][:, :, 0], arrays['region'] == 0
error = filled - np.array(Image.open('xray.png'))
result = {
  'inside': float(np.sqrt(np.mean(error[hole] ** 2))),
  'outside': float(abs(error[~hole]).max()),
  'picture': float(abs(filled - np.array(Image.open('filled/filled.png'))).max()),
}`);
  expect(seen.inside).toBeLessThan(3.5);
  expect(seen.outside).toBe(0);
  expect(seen.picture).toBeLessThan(0.51);
});

test('--fill says so when there is no hole', async () => {
  const { status, stderr } = await fpca('fit xray.png --rank 1 --fill --out whole');
  expect(status).toBe(0);
  expect(stderr).toContain('nothing to fill');
});

test.skipIf(!hasPython)('--fill-method fitted completes a table from its fit', async () => {
  await fpca('fit counts.csv --rank 1 --fill --fill-method fitted --out table');
  const seen = python(`
a = np.load('table/arrays.npz')
empty = np.isnan(a['observed'])
result = [bool(empty.any()), bool((a['filled'] == np.where(empty, a['fitted'], a['observed'])).all())]`);
  expect(seen).toEqual([true, true]);
});

test.skipIf(!hasPython)('scan writes a score map that peaks at its first finding', async () => {
  writePatched();
  const { status, stderr } = await fpca('scan patched.png --inner 24x24 --outer 64x64 --out scan');
  expect(status).toBe(0);
  expect(stderr).toContain('1. x 100, y 40');
  expect(summaryOf('scan').findings[0]).toMatchObject({ rank: 1, ...PATCH });
  expect(readFileSync('scan/findings.csv', 'utf8')).toMatch(
    /^rank,x,y,width,height,score\n1,100,40,24,24,/,
  );
  const seen = python(`
score = np.load('scan/arrays.npz')['score']
result = [score.shape, divmod(int(score.argmax()), score.shape[1])]`);
  expect(seen).toEqual([
    [128, 160],
    [52, 112],
  ]);
});

test.each([
  ['xray.png --inner 24 --outer 72x72', 2, 'such as 24x24'],
  ['xray.png --inner 24x24 --outer 24x72', 2, 'leaves no ring'],
  ['xray.png --inner 2x2 --outer 72x72', 2, 'at least 4 pixels'],
  ['xray.png --inner 200x200 --outer 300x300', 1, 'Choose a smaller window'],
  ['counts.csv --inner 4x4 --outer 12x12', 1, 'counts.csv'],
])('scan %s is refused', async (words, status, message) => {
  expect(await fpca(`scan ${words} --out refused`)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
