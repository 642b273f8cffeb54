import type { Page } from '@playwright/test';
import { writePng } from '../src/formats/write/png.ts';
import { EXAMPLE_SIZE, plantedPlane } from '../src/testing/example-files.ts';
import { drawn, dropFiles, expect, fitted, showView, test, toPage } from './support/app.ts';
import { colourOnScreen, planted, ringMask } from './support/pictures.ts';

const inspector = (page: Page) => page.getByRole('region', { name: 'Inspector' });
const figures = (page: Page, name: string) =>
  page
    .getByRole('table', { name: 'Figures of the fit' })
    .getByRole('row', { name })
    .getByRole('cell');

async function type(page: Page, label: string, value: number) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press('Enter');
}

test('the rank comes with its reason, and can be asked for by quality', async ({ page }) => {
  await dropFiles(page, planted, ringMask);
  await expect(inspector(page)).toContainText(/Beyond rank 3, .* found in small tiles/);

  await page.getByLabel('Choose rank').selectOption('targetPsnr');
  await type(page, 'PSNR, dB', 43);
  await expect(inspector(page)).toContainText('This is the lowest rank that reaches 43 dB.');
  expect(Number(await figures(page, 'PSNR').innerText())).toBeGreaterThanOrEqual(43);

  await page.getByLabel('Choose rank').selectOption('targetExplained');
  await type(page, 'Explained, %', 60);
  await expect(inspector(page)).toContainText(/lowest rank that explains 60/);
  expect(await fitted(page)).toMatch(/^Rank 2,/);

  await page.getByText('Advanced', { exact: true }).click();
  await type(page, 'Highest rank', 1);
  await expect(inspector(page)).toContainText('The cap decided: no rank up to 1 explains');
});

test('colours share a rank, and principal colours are shown turned back', async ({ page }) => {
  const planes = [2, 3, 4].map((seed) => plantedPlane(EXAMPLE_SIZE, seed));
  await dropFiles(page, { name: 'photo.png', bytes: writePng({ ...EXAMPLE_SIZE, planes }) });
  await expect(figures(page, 'Rank')).toHaveText(['3', '3', '3']);
  await page.getByLabel('Colour', { exact: true }).selectOption('decorrelated');
  await expect(page.getByRole('status')).toHaveText(/^Rank [4-9]/);
  await showView(page, 'Reconstruction');
  const shown = await colourOnScreen(page, [80, 30]);
  planes.forEach((plane, channel) => {
    expect(Math.abs(shown[channel] - plane[30 * EXAMPLE_SIZE.width + 80])).toBeLessThan(8);
  });
});

test('the reconstruction follows the brush, and a cancelled stroke leaves no trace', async ({
  page,
}) => {
  await dropFiles(page, planted, ringMask);
  const before = await fitted(page);
  await showView(page, 'Reconstruction');
  await drawn(page);
  const pixels = () =>
    page.locator('canvas.result').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const settled = await pixels();

  await page.mouse.move(...(await toPage(page, [5, 5])));
  await page.mouse.down();
  await page.mouse.move(...(await toPage(page, [60, 40])), { steps: 4 });
  await expect(page.getByText('Preview', { exact: true })).toBeVisible();
  await expect.poll(async () => (await pixels()) === settled).toBe(false);

  await page.keyboard.press('Escape');
  await page.mouse.up();
  await drawn(page);
  await expect.poll(async () => (await pixels()) === settled).toBe(true);
  expect(await fitted(page)).toBe(before);
});
