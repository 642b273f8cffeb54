import type { Page } from '@playwright/test';
import { readSummary } from '../src/analysis/report/files.ts';
import { countPixels } from '../src/region/mask.ts';
import { EXAMPLE_SIZE, ring } from '../src/testing/example-files.ts';
import { fixture } from '../src/testing/projects.ts';
import {
  button,
  downloadFrom,
  dropFiles,
  expect,
  expectAccessible,
  exportFile,
  fitted,
  showView,
  test,
} from './support/app.ts';
import { plantedImage, ringNamed, unzip } from './support/work.ts';

const RESULT_FILES = [
  'arrays.npz',
  'difference.png',
  'mask.png',
  'reconstruction.png',
  'summary.json',
];
const column = (page: Page, position: number) =>
  page.locator(`dialog tbody tr > :nth-child(${position})`);

test('many images with their masks give a sortable table and one zip', async ({ page }) => {
  const cut = { name: 'cut.png', bytes: plantedImage('').bytes.slice(0, 900) };
  await dropFiles(page, fixture('image-v1.fpca'));
  await fitted(page);
  await dropFiles(
    page,
    ...[10, 2, 3].map((number) => plantedImage(`p${number}.png`, number)),
    cut,
    ...['p2_mask.png', 'P10-mask.png', 'cut_mask.png'].map(ringNamed),
  );
  await button(page, 'Use the defaults').click();
  await expect(page.getByText('2 of 4 fitted, 2 failed', { exact: true })).toBeVisible();
  await expect(column(page, 1)).toContainText(['cut.png', 'p2_mask.png', 'p3.png', 'P10-mask.png']);
  await expect(column(page, 7)).toContainText([
    'cut short',
    'Done',
    'No mask is named after p3',
    'Done',
  ]);
  await expectAccessible(page, 'dialog');

  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Add masks').click();
  await (
    await chooser
  ).setFiles({ name: 'p3.png', mimeType: '', buffer: Buffer.from(ringNamed('').bytes) });
  await expect(page.getByText('3 of 4 fitted, 1 failed', { exact: true })).toBeVisible();
  const pixels = countPixels(ring(EXAMPLE_SIZE)).toLocaleString('en');
  await expect(column(page, 2)).toHaveText(['–', pixels, pixels, pixels]);
  await expect(column(page, 3)).toHaveText(['–', '3', '3', '3']);

  const rising = (await column(page, 4).allInnerTexts()).slice(1).sort((a, b) => +a - +b);
  await button(page, 'RMSE').click();
  await expect(column(page, 4)).toHaveText([...rising, '–']);
  await button(page, 'RMSE').click();
  await expect(column(page, 4)).toHaveText([...rising.toReversed(), '–']);

  await page.getByRole('dialog').getByLabel('Rank').fill('2');
  await page.keyboard.press('Enter');
  await expect(column(page, 3)).toHaveText(['2', '2', '2', '–']);
  const zip = unzip((await downloadFrom(page, button(page, 'Download zip'))).bytes);
  const expected = ['p10', 'p2', 'p3'].flatMap((folder) =>
    RESULT_FILES.map((name) => `${folder}/${name}`),
  );
  expect(Object.keys(zip).sort()).toEqual([...expected, 'summary.csv']);
  expect(new TextDecoder().decode(zip['summary.csv'])).toMatch(/cut.png,,failed[^]*p10.png,p10,ok/);

  const order = await column(page, 1).locator('strong').allInnerTexts();
  await page.getByRole('button', { name: 'p10.png' }).click();
  await expect(page.getByRole('status')).toHaveText(`Rank 2, ${pixels} pixels`);
  const alone = readSummary({ 'summary.json': (await exportFile(page, 'Summary')).bytes });
  const inBatch = readSummary({ 'summary.json': zip['p10/summary.json'] });
  expect(inBatch.channels[0].rmse).toBeCloseTo(alone.channels[0].rmse, 6);

  // They follow the table, which is sorted by falling RMSE, and keep the view.
  const step = (which: string) => button(page, `${which} image of the batch`);
  await showView(page, 'Difference');
  while (await step('Previous').isEnabled()) {
    const before = await page.getByRole('banner').innerText();
    await step('Previous').click();
    await expect(page.getByRole('banner')).not.toHaveText(before, { useInnerText: true });
  }
  for (const [at, name] of order.slice(0, 3).entries()) {
    if (at > 0) await page.keyboard.press('Shift+>');
    await expect(page.getByRole('banner')).toContainText(new RegExp(`${name}.*${at + 1} of 4`));
  }
  await expect(step('Next')).toBeDisabled();
  await expect(page.getByRole('radio', { name: 'Difference' })).toBeChecked();

  await button(page, 'Select all').click();
  await button(page, 'Batch: 3 of 4 done').click();
  const corrected = page.getByRole('row', { name: 'Corrected in the editor' });
  await expect(corrected).toContainText(/20,480.*Done/);
  const again = unzip((await downloadFrom(page, button(page, 'Download zip'))).bytes);
  expect(new TextDecoder().decode(again['summary.csv'])).toMatch(/,ok,.*20480/);
  await page.keyboard.press('Escape');

  await button(page, 'Batch: 4 of 4 done').click();
  await button(page, 'Clear batch').click();
  await expect(page.getByText('Drop many images here')).toBeVisible();
});
