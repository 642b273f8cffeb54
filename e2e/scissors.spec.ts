import { dataPath, hasData, readData } from '../src/testing/data.ts';
import { dice } from '../src/testing/masks.ts';
import { button, expect, pickFiles, test, type Point } from './support/app.ts';
import {
  clickEach,
  decodeMask,
  exportedMask,
  inHalo,
  openScene,
  sceneMask,
} from './support/regions.ts';

test('the scissors follow a rim, and the polygon adds a straight side', async ({ page }) => {
  await openScene(page);
  await page.keyboard.press('s');
  await clickEach(page, [32, 10], [54, 32], [32, 54], [10, 32]);
  await page.keyboard.press('p');
  await clickEach(page, [32, 10]);
  await expect(button(page, 'Undo')).toBeEnabled();
  // Straight lines between these points would score 0.82, and the whole disc 0.95.
  const cut = sceneMask((x, y) => inHalo(x, y) && x + y > 42);
  expect(dice(await exportedMask(page), cut)).toBeGreaterThan(0.98);
});

// prettier-ignore
const LUNGS: Point[][] = [
  [[230, 95], [280, 130], [280, 320], [270, 515], [110, 585], [20, 585], [60, 400], [90, 260], [140, 150]],
  [[420, 100], [360, 160], [370, 350], [390, 545], [520, 550], [630, 580], [600, 400], [550, 280], [510, 160]],
];

test('the scissors outline both lungs in at most 30 clicks, with Dice 0.9', async ({ page }) => {
  test.skip(!hasData, 'needs the real X-rays');
  await pickFiles(page, dataPath('xray/hannover_normal_ada8c494.png'));
  await page.getByLabel('Refit after each change').uncheck();
  const clicks = await page.evaluateHandle(() => {
    const counter = { count: 0 };
    addEventListener('pointerdown', () => counter.count++, true);
    return counter;
  });
  await button(page, 'Scissors').click();
  for (const lung of LUNGS) await clickEach(page, ...lung, lung[0]);
  expect((await clicks.jsonValue()).count).toBeLessThanOrEqual(30);

  const truth = await decodeMask(readData('xray/hannover_normal_ada8c494_mask.png'));
  await expect.poll(async () => dice(await exportedMask(page), truth)).toBeGreaterThanOrEqual(0.9);
});
