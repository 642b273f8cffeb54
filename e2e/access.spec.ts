import type { Page } from '@playwright/test';
import { firstLoadKilobytes } from './support/first-load.ts';
import {
  button,
  dragThrough,
  dropFiles,
  expect,
  expectAccessible,
  fitted,
  showView,
  stage,
  test,
} from './support/app.ts';
import { planted, ringMask } from './support/pictures.ts';

/** Presses Tab until the focus is on the control of this name. */
async function tabTo(page: Page, name: string | RegExp): Promise<number> {
  const focused = page.locator(':focus');
  const wanted = page.getByLabel(name, { exact: true }).or(page.getByRole('button', { name }));
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press('Tab');
    if (await focused.and(wanted).count()) return presses + 1;
  }
  throw new Error(`Tab does not reach ${name}.`);
}

test('the first load takes under 300 kB of gzipped script', async ({ page, baseURL }) => {
  const kilobytes = await firstLoadKilobytes(page, baseURL!);
  expect(kilobytes).toBeGreaterThan(50);
  expect(kilobytes).toBeLessThan(300);
});

test('axe finds nothing, in either theme', async ({ page }) => {
  await expectAccessible(page);
  await dropFiles(page, planted, ringMask);
  await fitted(page);
  await page.getByText('Advanced').click();
  await showView(page, 'Four panes');
  await expectAccessible(page);
  await showView(page, 'Components');
  await page.getByRole('figure').first().waitFor();
  await expectAccessible(page, '.stage');
  await showView(page, 'Split');
  await expectAccessible(page, '.stage');
  for (const name of ['Export', 'Help']) {
    await button(page, name).click();
    await page.getByRole('dialog').waitFor();
    await expectAccessible(page, 'dialog');
    await page.keyboard.press('Escape');
  }
});

test('the keyboard alone goes from a sample to an export', async ({ page }) => {
  await tabTo(page, /^Synthetic chest/);
  await page.keyboard.press('Enter');
  await fitted(page);
  await page.keyboard.press(',');
  await expect(page.getByRole('radio', { name: 'Split' })).toBeChecked();

  const transform = () => stage(page).locator('[data-transform]').getAttribute('data-transform');
  const fittedToPane = await transform();
  await button(page, 'Open').focus();
  expect(await tabTo(page, 'Image canvas')).toBeLessThan(10);
  for (const key of ['Shift++', 'ArrowLeft']) {
    await page.keyboard.press(key);
    expect(await transform()).not.toBe(fittedToPane);
    await page.keyboard.press('0');
    expect(await transform()).toBe(fittedToPane);
  }
  await tabTo(page, 'Rank');
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('status')).toHaveText(/^Rank 2,/);

  await page.keyboard.press('Shift+?');
  await expect(page.getByRole('dialog')).toContainText(/Brush\s*B/);
  await expect(page.getByRole('term')).toContainText(['BIC', 'Family', 'Fill', 'Scan']);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('slider', { name: 'Rank' })).toBeFocused();
  await page.keyboard.press('Control+e');
  await page.getByRole('dialog').waitFor();
  await tabTo(page, 'Reconstruction');
  const download = page.waitForEvent('download');
  await page.keyboard.press('Enter');
  expect((await download).suggestedFilename()).toBe('Synthetic chest_reconstruction.png');
});

test('the chosen theme outlasts a reload', async ({ page }) => {
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await button(page, 'Light or dark theme').click();
  await page.reload();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(27, 30, 34)');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  test('everything is within reach', async ({ page }) => {
    const pageWidth = () => page.evaluate(() => document.documentElement.scrollWidth);
    expect(await pageWidth()).toBe(390);
    await dropFiles(page, planted);
    await fitted(page);
    await dragThrough(page, [20, 20], [140, 100]);
    expect(await fitted(page)).not.toContain('20,480');
    expect(await pageWidth()).toBe(390);
    expect((await stage(page).boundingBox())!.height).toBeGreaterThan(280);
    const controls = [
      ...['Open', 'Undo', 'Export', 'Brush', 'Eraser', 'Polygon'].map((name) => button(page, name)),
      page.getByRole('status'),
    ];
    for (const control of controls) await expect(control).toBeInViewport({ ratio: 0.99 });

    const tabs = page.getByRole('radiogroup', { name: 'View' });
    expect((await tabs.boundingBox())!.height).toBeLessThan(45);
    await expect(page.getByRole('table', { name: 'Figures of the fit' })).toBeInViewport();
    await expect(page.getByRole('main')).not.toContainText(/Shift|Alt\b/, { useInnerText: true });
    await button(page, 'Two windows').tap();
    await expect(tabs.getByLabel('Fill')).toBeInViewport({ ratio: 0.99 });
    await expect(page.getByRole('main')).not.toContainText(/Shift|Alt\b/, { useInnerText: true });
    await page.getByText('Advanced').tap();
    await page.getByLabel('Seed').tap();
    await expect(page.getByLabel('Seed')).toBeInViewport();
  });
});
