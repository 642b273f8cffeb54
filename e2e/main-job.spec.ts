import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import type { Image } from '../src/formats/image.ts';
import { openZip } from '../src/formats/zip.ts';
import { dataPath, hasData } from '../src/testing/data.ts';
import {
  button,
  clickAt,
  dropFiles,
  expect,
  exportFile,
  fitted,
  test,
  type Point,
} from './support/app.ts';
import { decode, planted, ringMask } from './support/pictures.ts';

const fileAt = (path: string) => ({ name: path, bytes: new Uint8Array(readFileSync(path)) });
const parse = (bytes: Uint8Array) => JSON.parse(new TextDecoder().decode(bytes));

function saved({ name, bytes }: { name: string; bytes: Uint8Array }) {
  const path = test.info().outputPath(name);
  writeFileSync(path, bytes);
  return path;
}

function fitOnCommandLine(image: string, mask: string) {
  const out = test.info().outputPath('out');
  const words = ['dist/cli/fpca.js', 'fit', image, '--mask', mask, '--out', out];
  execFileSync(process.execPath, words, { stdio: 'pipe' });
  return (name: string) => fileAt(`${out}/${name}`);
}

function expectSameNumbers(app: Uint8Array, command: Uint8Array) {
  const [ours, theirs] = [parse(app).channels, parse(command).channels];
  expect(ours).toHaveLength(theirs.length);
  theirs.forEach(({ rank, referenceRank, cells, rmse, explained }, c) => {
    expect(ours[c]).toMatchObject({ rank, referenceRank, cells });
    expect(ours[c].rmse / rmse).toBeCloseTo(1, 4);
    expect(ours[c].explained).toBeCloseTo(explained, 5);
  });
}

/** The size of the differences between two pictures in one channel, over the chosen pixels. */
function gap(a: Image, b: Image, channel: number, chosen: (pixel: number) => boolean) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  const [first, second] = [a.channels[channel].values, b.channels[channel].values];
  let [squares, count, largest] = [0, 0, 0];
  for (let i = 0; i < first.length; i++) {
    if (!chosen(i)) continue;
    squares += (first[i] - second[i]) ** 2;
    largest = Math.max(largest, Math.abs(first[i] - second[i]));
    count++;
  }
  return { rms: Math.sqrt(squares / count), largest };
}

const LUNG = 'xray/hannover_normal_ada8c494';

test('the lung image and its mask go from a drop to the files of the command line', async ({
  page,
}) => {
  test.skip(!hasData, 'FPCA_DATA is not set');
  const [image, mask] = [dataPath(`${LUNG}.png`), dataPath(`${LUNG}_mask.png`)];
  await dropFiles(page, mask, image);
  const status = await fitted(page);
  const command = fitOnCommandLine(image, mask);
  const [{ rank, rmse }] = parse(command('summary.json').bytes).channels;
  expect(status).toBe(`Rank ${rank}, 180,031 pixels`);
  await expect(page.getByRole('row', { name: 'RMSE' })).toContainText(String(+rmse.toPrecision(4)));
  expectSameNumbers((await exportFile(page, 'Summary')).bytes, command('summary.json').bytes);

  const file = await exportFile(page, 'Reconstruction');
  expect(file.name).toBe('hannover_normal_ada8c494_reconstruction.png');
  const [exported, original] = [await decode(file), await decode(fileAt(image))];
  const [{ values: inside }] = (await decode(fileAt(mask))).channels;
  expect(gap(exported, original, 0, (i) => inside[i] === 0).largest).toBe(0);
  // Rounding to whole grey levels adds a variance of a twelfth.
  const { rms } = gap(exported, original, 0, (i) => inside[i] > 0);
  expect(rms).toBeCloseTo(Math.sqrt(rmse ** 2 + 1 / 12), 1);
  const written = await decode(command('reconstruction.png'));
  expect(gap(exported, written, 0, () => true).rms).toBeLessThan(0.05);
});

test('a polygon drawn on a photo is cut out, with the numbers of the command line', async ({
  page,
}) => {
  test.skip(!hasData, 'FPCA_DATA is not set');
  const image = dataPath('photos/coffee.png');
  await dropFiles(page, image);
  await button(page, 'Polygon').click();
  // A diamond, whose pixels can be told from a formula.
  const corners: Point[] = [
    [300, 50],
    [420, 170],
    [300, 290],
    [180, 170],
  ];
  for (const corner of corners) await clickAt(page, corner);
  await page.keyboard.press('Enter');
  await expect(button(page, 'Undo')).toBeEnabled();
  await fitted(page);

  const mask = await exportFile(page, 'Mask');
  const [{ values: inside }] = (await decode(mask)).channels;
  const original = await decode(fileAt(image));
  const wrong = inside.filter((value, i) => {
    const [x, y] = [(i % original.width) + 0.5, Math.floor(i / original.width) + 0.5];
    const depth = 120 - Math.abs(x - 300) - Math.abs(y - 170);
    return Math.abs(depth) > 2 && value !== (depth > 0 ? 255 : 0);
  });
  expect(wrong).toHaveLength(0);

  const command = fitOnCommandLine(image, saved(mask));
  expectSameNumbers((await exportFile(page, 'Summary')).bytes, command('summary.json').bytes);
  const cutOut = await decode(await exportFile(page, 'Cut-out'));
  expect(Buffer.from(cutOut.alpha!).equals(inside)).toBe(true);
  parse(command('summary.json').bytes).channels.forEach(({ rmse }, channel) => {
    const { rms } = gap(cutOut, original, channel, (i) => inside[i] > 0);
    expect(Math.abs(rms / rmse - 1)).toBeLessThan(0.1);
  });
});

test('the difference, the figure and the zip of all results hold what they should', async ({
  page,
}) => {
  await dropFiles(page, planted, ringMask);
  expect(await fitted(page)).toMatch(/^Rank 3,/);
  const command = fitOnCommandLine(saved(planted), saved(ringMask));
  const entries = openZip((await exportFile(page, 'All results')).bytes);
  const zipped = Object.fromEntries(entries.map((entry) => [entry.name, entry.read()]));
  for (const name of ['reconstruction.png', 'difference.png', 'mask.png']) {
    const [ours, theirs] = [
      await decode({ name, bytes: zipped[name] }),
      await decode(command(name)),
    ];
    expect(gap(ours, theirs, 0, () => true).largest).toBeLessThanOrEqual(1);
  }
  expect(Buffer.from((await exportFile(page, 'Arrays')).bytes).equals(zipped['arrays.npz'])).toBe(
    true,
  );
  expectSameNumbers(zipped['summary.json'], command('summary.json').bytes);

  // The colour scale grows brighter all the way, as the command line's grey one does.
  const { channels } = await decode(await exportFile(page, 'Difference'));
  const [{ values: grey }] = (await decode(command('difference.png'))).channels;
  const misplaced = grey.filter((level, i) => {
    const brightness = channels[0].values[i] + channels[1].values[i];
    return level < 20 ? brightness > 60 : level > 200 && brightness < 350;
  });
  expect(misplaced).toHaveLength(0);

  const figure = await decode(await exportFile(page, 'Four-pane figure'));
  expect(figure.width).toBeGreaterThan(2 * 160);
  expect(figure.height).toBeGreaterThan(2 * 128);
  expect(figure.channels).toHaveLength(3);
});
