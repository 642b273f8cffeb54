import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { createChestPhantom } from '../analysis/samples/chest-phantom.ts';
import { writeMaskPng, writePng } from '../formats/write/png.ts';
import { countPixels } from '../region/mask.ts';
import { fpca, summaryOf, workAmongExamples } from '../testing/command.ts';
import { maskWhere } from '../testing/masks.ts';
import { loadImage } from '../testing/scenes.ts';

workAmongExamples();

const disc = maskWhere({ width: 90, height: 80 }, (x, y) => Math.hypot(x - 40, y - 40) < 25);

beforeAll(() => {
  const { image } = createChestPhantom();
  for (const folder of ['cohort', 'drawn']) mkdirSync(folder);
  writeFileSync(
    'cohort/a&b.png',
    writePng({ ...image, planes: [image.channels[0].values as Uint8Array] }),
  );
  for (const path of ['cohort/disc.png', 'cohort/masked.png', 'drawn/masked_mask.png']) {
    writeFileSync(path, writeMaskPng(disc));
  }
});

test('a batch finds lungs where there is no mask, and shows every outcome on a sheet', async () => {
  const { status } = await fpca('fit cohort --mask drawn --select lungs --rank 1 --out found');
  expect(status).toBe(1);
  expect(summaryOf('found/a&b').regions).toMatchObject([
    { name: 'Right lung' },
    { name: 'Left lung' },
  ]);
  expect(summaryOf('found/masked').channels[0].cells).toBe(countPixels(disc));
  const sheet = readFileSync('found/outlines.html', 'utf8');
  const pictures = [...sheet.matchAll(/src="(.*?)"/g)].map(([, path]) => decodeURIComponent(path));
  expect(pictures).toEqual(['a&b/outline.png', 'masked/outline.png']);
  expect(pictures.every((path) => existsSync(`found/${path}`))).toBe(true);
  expect(sheet).toMatch(/a&#38;b.*by a model.*disc.png.*No lungs were found/s);
});

test('without lungs nothing is written', async () => {
  const { status, stderr } = await fpca('fit cohort/disc.png --select lungs --out none');
  expect([status, existsSync('none/summary.json')]).toEqual([1, false]);
  expect(stderr).toContain('No lungs were found');
});

test('a box gives the object as the region, and its cropped cut-outs', async () => {
  await fpca(
    'fit cohort/disc.png --select box:10,10,60,60 --rank 1 --export object,cutout --crop --out box',
  );
  expect(summaryOf('box').channels[0].cells).toBe(countPixels(disc));
  for (const name of ['object', 'cutout']) {
    expect(await loadImage(`box/${name}.png`)).toMatchObject({ width: 49, height: 49 });
  }
});

test.each([
  ['liver', 2],
  ['box:1,2,3', 2],
  ['box:1,2,0,4', 2],
  ['box:500,0,20,20', 1],
])('--select %s ends with status %i', async (what, status) => {
  expect(await fpca(`fit cohort/disc.png --select ${what} --out bad`)).toMatchObject({ status });
});
