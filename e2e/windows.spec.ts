import type { Page } from '@playwright/test';
import { openZip } from '../src/formats/zip.ts';
import { EXAMPLE_SIZE } from '../src/testing/example-files.ts';
import { maskWhere } from '../src/testing/masks.ts';
import { inBox } from '../src/testing/scenes.ts';
import {
  button,
  downloadFrom,
  dragThrough,
  expect,
  expectAccessible,
  exportFile,
  fitted,
  pickFiles,
  showAllExports,
  showView,
  test,
  toPage,
} from './support/app.ts';
import { decode, greyFile, plantedValues } from './support/pictures.ts';
import { decodeMask, expectPixels } from './support/regions.ts';

const OBJECT = { x: 108, y: 24, width: 16, height: 12 };
const isObject = (x: number, y: number) => inBox(OBJECT, x, y);
const ramp = (x: number, y: number) => 20 + x + Math.floor(y / 2);

async function openRamp(page: Page) {
  await pickFiles(
    page,
    greyFile('ramp.png', (x, y) => (isObject(x, y) ? 0 : ramp(x, y))),
  );
  await fitted(page);
}

async function expectWindow(page: Page, name: string, box: number[]) {
  for (const [i, field] of ['left', 'top', 'width', 'height'].entries()) {
    await expect(page.getByLabel(`${name} ${field}`)).toHaveValue(String(box[i]));
  }
}

async function expectRampRestored(page: Page) {
  const { channels, width } = await decode(
    await downloadFrom(page, button(page, 'Save the filled image')),
  );
  const errors = [...channels[0].values].map((value, i) =>
    Math.abs(value - ramp(i % width, Math.floor(i / width))),
  );
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
}

/** How many pixels are black in the upper and in the lower left quarter of a figure. */
function blackInLeftPanes({ width, height, channels }) {
  const counts = [0, 0];
  channels[0].values.forEach((value, i) => {
    if (value === 0 && i % width < width / 2) counts[Math.floor((2 * i) / width / height)]++;
  });
  return counts;
}

test('two windows predict what is behind an object and cut it out, also in mid-drag', async ({
  page,
}) => {
  await openRamp(page);
  await button(page, 'Two windows').click();
  await expect(page.getByLabel('Inner left')).toBeVisible();
  await dragThrough(page, [20.5, 20.5], [43.5, 39.5]);
  await expectWindow(page, 'Inner', [20, 20, 24, 20]);

  await page.mouse.move(...(await toPage(page, [32, 30])));
  await page.mouse.down();
  await page.mouse.move(...(await toPage(page, [116, 30])));
  await expect(page.getByText('192 pixels')).toBeVisible();
  await page.mouse.up();
  await expectWindow(page, 'Outer', [84, 0, 64, 60]);

  await page.getByLabel('Move one').check();
  await dragThrough(page, [84, 30], [90, 30]);
  await expectWindow(page, 'Outer', [90, 0, 58, 60]);
  await expectWindow(page, 'Inner', [104, 20, 24, 20]);

  await expectRampRestored(page);
  await expect(page.getByRole('row', { name: 'Expected error' })).toContainText(/\d/);
  await expectAccessible(page);
  const object = maskWhere(EXAMPLE_SIZE, isObject);
  expect(await decodeMask((await exportFile(page, 'Object mask')).bytes)).toEqual(object);
  // The fit of the whole image is not on screen, so nothing of it can be saved from here.
  await showAllExports(page);
  await expect(button(page, 'Difference from the fill')).toBeVisible();
  for (const label of ['Reconstruction', 'Difference', 'Cut-out'])
    await expect(button(page, label)).toHaveCount(0);
  await page.keyboard.press('Escape');
  const cutOut = await decode(await downloadFrom(page, button(page, "Save the object's cut-out")));
  expect(cutOut.alpha!.map(Math.sign)).toEqual(object.data);
  const [original, prediction] = blackInLeftPanes(
    await decode(await exportFile(page, 'Figure of the fill')),
  );
  expect(original).toBeGreaterThan(10 * prediction);

  await page.getByLabel('Threshold value').fill('250');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Use as region')).toBeDisabled();
  await button(page, 'Automatic threshold').click();
  await page.getByLabel('Model alone').check();
  await expect(page.getByText('The model alone, at rank')).toBeVisible();
  await button(page, 'Use as region').click();
  await expectPixels(page, 192);
});

test('redrawing the windows can be undone, and the outer one stays in the image', async ({
  page,
}) => {
  await openRamp(page);
  await button(page, 'Two windows').click();
  await dragThrough(page, [108.5, 88.5], [127.5, 107.5]);
  await dragThrough(page, [2.5, 2.5], [21.5, 21.5]);
  await expectWindow(page, 'Outer', [0, 0, 60, 60]);
  await showView(page, 'Original');
  await button(page, 'Undo').click();
  await expectWindow(page, 'Inner', [108, 88, 20, 20]);
  await button(page, 'Redo').click();
  await expectWindow(page, 'Inner', [2, 2, 20, 20]);
});

test('a painted object is removed', async ({ page }) => {
  await openRamp(page);
  await button(page, 'Rectangle').click();
  await dragThrough(page, [108, 24], [124, 36]);
  await button(page, 'Remove this object').click();
  await expectRampRestored(page);
});

test('a scan finds a faint patch, and a click puts the windows on it', async ({ page }) => {
  const valueAt = (x: number, y: number) =>
    plantedValues[y * EXAMPLE_SIZE.width + x] + (isObject(x, y) ? 12 : 0);
  await pickFiles(page, greyFile('faint.png', valueAt));
  await fitted(page);
  await showView(page, 'Scan');
  for (const [label, size] of Object.entries({
    'Inner width': 16,
    'Inner height': 12,
    'Outer width': 48,
  })) {
    await page.getByLabel(label).fill(String(size));
  }
  await button(page, 'Scan the image').click();
  await page.getByRole('button', { name: /^Finding 1: x 10[7-9], y 24/ }).click();
  await expectAccessible(page);
  const names = openZip((await exportFile(page, 'Scan results')).bytes).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['findings.csv', 'score.png', 'arrays.npz']));
  await showView(page, 'Fill in');
  await expect(page.getByLabel('Inner top')).toHaveValue('24');
});

test('a scan can be cancelled', async ({ page }) => {
  await pickFiles(
    page,
    greyFile('large.png', (x, y) => (x * y) % 251, { width: 900, height: 900 }),
  );
  await showView(page, 'Scan');
  for (const side of ['width', 'height']) await page.getByLabel(`Inner ${side}`).fill('8');
  await button(page, 'Scan the image').click();
  await expect(page.getByLabel('Progress of the scan')).toBeVisible();
  await button(page, 'Cancel the scan').click();
  await expect(button(page, 'Scan the image')).toBeVisible();
  await expect(page.getByLabel('Findings')).toBeHidden();
});
