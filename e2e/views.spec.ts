import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { writePng } from '../src/formats/write/png.ts';
import { DIFFERENCE_PALETTE } from '../src/render/palettes.ts';
import {
  button,
  downloadFrom,
  dropFiles,
  expect,
  exportFile,
  fitted,
  showView,
  test,
  toPage,
} from './support/app.ts';
import { colourOnScreen, decode, greyFile, planted, plantedValues } from './support/pictures.ts';

/** Waves of rank 2, with a bright square that the mask leaves out. */
const wave = (x: number, y: number) => Math.round(100 + 50 * Math.sin(x / 9) * Math.cos(y / 7));
const inSquare = (x: number, y: number) => Math.abs(x - 100) < 6 && Math.abs(y - 64) < 6;
const spotted = greyFile('spot.png', (x, y) => (inSquare(x, y) ? 250 : wave(x, y)));
const holed = greyFile('spot_mask.png', (x, y) => Number(!inSquare(x, y)));

test('Export leads with what is on screen, and the difference has its colour bar', async ({
  page,
}) => {
  await dropFiles(page, planted);
  await fitted(page);
  await showView(page, 'Difference');
  await button(page, 'Export').click();
  const rows = page.getByRole('region', { name: 'On screen' }).getByRole('button');
  await expect(rows).toContainText(['Difference with colour bar', 'Difference']);
  await expect(button(page, 'Summary')).toBeHidden();
  const preview = page.getByRole('img', { name: 'Preview of Difference with colour bar' });
  const { width, height, channels } = await decode(await downloadFrom(page, rows.first()));
  await expect(preview).toHaveJSProperty('naturalWidth', width);
  // The bar lies between the picture and its two labels, within a margin of one letter's size.
  const margin = (width - 3 * 160) / 2;
  const bar = (height - 2 * margin - 4) * width;
  const colourAt = (x: number) => channels.map(({ values }) => values[bar + x]);
  expect(colourAt(margin)).toEqual([...DIFFERENCE_PALETTE.subarray(0, 3)]);
  expect(colourAt(width - margin - 1)).toEqual([...DIFFERENCE_PALETTE.subarray(765, 768)]);
});

test('the views show the image, its prediction and their difference where they belong', async ({
  page,
}) => {
  const greyAtSpot = async () => (await colourOnScreen(page, [100, 64]))[1];
  await dropFiles(page, spotted, holed);
  await fitted(page);
  await showView(page, 'Original');
  expect(await greyAtSpot()).toBe(250);
  await showView(page, 'Split');
  expect(await greyAtSpot()).toBe(250);
  await page.getByLabel('Prediction').selectOption('rectangle');
  expect(Math.abs((await greyAtSpot()) - wave(100, 64))).toBeLessThan(3);
  const [{ values }] = (await decode(await exportFile(page, 'Reconstruction'))).channels;
  expect(Math.abs(values[64 * 160 + 100] - wave(100, 64))).toBeLessThan(3);

  await page.getByRole('slider', { name: /Divider/ }).hover();
  await page.mouse.down();
  await page.mouse.move(...(await toPage(page, [140, 64])));
  await page.mouse.up();
  expect(await greyAtSpot()).toBe(250);

  await showView(page, 'Difference');
  expect(await colourOnScreen(page, [100, 64])).toEqual([252, 255, 164]);
  await page.getByLabel('Difference range value').fill('100000');
  await page.keyboard.press('Enter');
  await expect(
    page.getByRole('img', { name: 'Absolute difference from 0 to 100,000' }),
  ).toBeVisible();
  expect(await colourOnScreen(page, [100, 64])).toEqual([0, 0, 4]);

  await showView(page, 'Four panes');
  await page.mouse.move(...(await toPage(page, [100.5, 64.5])));
  const readOut = page.locator('.read-out');
  await expect(readOut).toContainText(/x 100, y 64\s*Observed 250/);
  const [prediction, difference] = (await readOut.locator('b').allInnerTexts())
    .slice(1)
    .map(Number);
  expect(Math.abs(prediction - wave(100, 64))).toBeLessThan(3);
  expect(prediction + difference).toBeCloseTo(250, 0);
});

test('window and level change the picture, and not the fit or the kept values', async ({
  page,
}) => {
  const plane = new Uint16Array(40 * 30).map((_, i) => (i % 40 < 20 ? 3000 : 65535));
  await dropFiles(page, {
    name: 'deep.png',
    bytes: writePng({ width: 40, height: 30, planes: [plane] }),
  });
  const status = await fitted(page);
  expect(await colourOnScreen(page, [30, 15])).toEqual([255, 255, 255]);
  for (const [label, value] of [
    ['Window value', '4000'],
    ['Level value', '4000'],
  ]) {
    await page.getByLabel(label).fill(value);
    await page.keyboard.press('Enter');
  }
  await expect(page.getByRole('status')).toHaveText(status);
  expect(await colourOnScreen(page, [10, 15])).toEqual([64, 64, 64]);
  const firstValue = async (label: string) =>
    (await decode(await exportFile(page, label))).channels[0].values[0];
  expect(await firstValue('Reconstruction')).toBe(64);
  expect(await firstValue('Fitted values as PNG')).toBe(3000);
  await button(page, 'Reset display').click();
  expect((await colourOnScreen(page, [10, 15]))[0]).toBeLessThan(20);
});

test('components and ordinary PCA agree with an SVD', async ({ page }) => {
  const svd = new SingularValueDecomposition(Matrix.from1DArray(128, 160, plantedValues), {
    autoTranspose: true,
  });
  await dropFiles(page, planted);
  await fitted(page);
  await showView(page, 'Components');
  await expect(page.getByRole('figure')).toHaveCount(3);
  for (const [r, caption] of (await page.getByRole('figure').allInnerTexts()).entries()) {
    const size = Number(new RegExp(`Component ${r + 1}\\s+size (.+)`).exec(caption)![1]);
    expect(size / (svd.diagonal[r] / Math.sqrt(128 * 160))).toBeCloseTo(1, 2);
  }
  await expect(page.getByRole('img', { name: 'Row profile' })).toHaveCount(3);

  // The frame spans the whole image, so its rectangle's PCA is that SVD.
  const inFrame = (x: number, y: number) => Math.abs(x - 80) > 40 || Math.abs(y - 64) > 30;
  await dropFiles(
    page,
    greyFile('mask.png', (x, y) => Number(inFrame(x, y))),
  );
  await showView(page, 'Versus PCA');
  const { leftSingularVectors: u, rightSingularVectors: v, diagonal: d } = svd;
  const errors = [...plantedValues].flatMap((value, i) => {
    const [x, y] = [i % 160, Math.floor(i / 160)];
    const model = [0, 1, 2].reduce((sum, r) => sum + u.get(y, r) * d[r] * v.get(x, r), 0);
    return inFrame(x, y) ? [(value - model) ** 2] : [];
  });
  const rmse = Math.sqrt(errors.reduce((sum, error) => sum + error) / errors.length);
  await expect(page.getByText(/^RMSE .* in the region, .*higher/)).toContainText(
    String(+rmse.toPrecision(4)),
  );
});
