import { createChestPhantom } from '../src/analysis/samples/chest-phantom.ts';
import {
  button,
  clickAt,
  downloadFrom,
  dragThrough,
  dropFiles,
  expect,
  expectAccessible,
  fitted,
  test,
} from './support/app.ts';
import { decode, greyFile, planted } from './support/pictures.ts';
import { unzip } from './support/work.ts';

const { image } = createChestPhantom();
/** At half its size, so that it is fitted quickly. */
const chest = greyFile('chest.png', (x, y) => image.channels[0].values[2 * (y * image.width + x)], {
  width: image.width / 2,
  height: image.height / 2,
});

test('Find lungs gives two regions, and changes nothing where there are none', async ({ page }) => {
  await dropFiles(page, planted);
  const before = await fitted(page);
  await button(page, 'Find lungs').click();
  await expect(page.getByText('No lungs were found')).toBeVisible();
  await expect(button(page, 'Undo')).toBeDisabled();
  expect(await fitted(page)).toBe(before);

  await dropFiles(page, chest);
  await expect(page.getByRole('status')).toContainText('84,000 pixels');
  await button(page, 'Find lungs').click();
  await expect(page.getByText('Outlined by a model')).toBeVisible();
  await expect(page.getByRole('status')).toHaveText(/^Rank.* [23]\d,\d{3} pixels/);
  await button(page, 'Undo').click();
  await expect(page.getByText('Outlined by a model')).toBeHidden();
});

test('a batch finds lungs if asked, and shows their outlines', async ({ page }) => {
  await dropFiles(page, chest, planted);
  await page.getByLabel('Find lungs where there is no mask').check();
  await expect(page.getByText('1 of 2 fitted, 1 failed', { exact: true })).toBeVisible();
  const sheet = page.getByRole('list', { name: 'Outlines' });
  await expect(sheet.locator('img')).toHaveJSProperty('naturalWidth', 360);
  await expect(sheet).toContainText('No lungs were found');
  await expectAccessible(page, 'dialog');
  const zip = unzip((await downloadFrom(page, button(page, 'Download zip'))).bytes);
  expect(Object.keys(zip)).toEqual(expect.arrayContaining(['outlines.html', 'chest/outline.png']));
  await sheet.getByText('chest.png').click();
  await expect(page.getByRole('status')).toHaveText(/^Rank.* [23]\d,\d{3} pixels/);
});

test('a box selects an object, clicks correct it, and it is saved and removed', async ({
  page,
}) => {
  const isIn = (x: number, y: number) => x >= 30 && x < 90 && y >= 30 && y < 70;
  const shade = (x: number, y: number) => (isIn(x, y) ? (x < 70 ? 220 : 150) : 30) + ((x * y) % 5);
  await dropFiles(page, greyFile('block.png', shade, { width: 140, height: 100 }));
  await fitted(page);
  const cutOutSize = async () => {
    await expect(page.getByLabel('Cutting out the object')).toBeHidden();
    const { width, height } = await decode(await downloadFrom(page, button(page, 'Save cut-out')));
    return [width, height];
  };
  await button(page, 'Select object').click();
  await dragThrough(page, [24, 24], [96, 76]);
  expect(await cutOutSize()).toEqual([60, 40]);
  await page.keyboard.down('Alt');
  await clickAt(page, [80, 50]);
  await page.keyboard.up('Alt');
  expect(await cutOutSize()).toEqual([40, 40]);
  await dragThrough(page, [80, 45], [80, 55]);
  expect(await cutOutSize()).toEqual([60, 40]);

  await button(page, 'Remove this object').first().click();
  const filled = await decode(await downloadFrom(page, button(page, 'Save the filled image')));
  expect(filled.channels[0].values[50 * 140 + 60]).toBeLessThan(40);
});
