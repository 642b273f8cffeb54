import { button, clickAt, dropFiles, expect, fitted, test } from './support/app.ts';
import { planted } from './support/pictures.ts';
import { drawBox } from './support/work.ts';

test('a browser without SIMD is told so, and which browsers will do', async ({ page }) => {
  await expect(button(page, 'Open')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.reload();
  await expect(page.getByRole('alert')).toContainText(/SIMD.*Firefox/);
});

test('on a Mac, Ctrl-click does not paint', async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, 'platform', { value: 'MacIntel' }),
  );
  await page.reload();
  await dropFiles(page, planted);
  await fitted(page);
  await page.keyboard.down('Control');
  await clickAt(page, [100, 100]);
  await page.keyboard.up('Control');
  await drawBox(page, [10, 10], [30, 30]);
  await expect(page.getByRole('status')).toContainText(', 400 pixels');
});

test('the browser is asked to keep the saved work, once there is some', async ({ page }) => {
  await page.evaluate(() => {
    navigator.storage.persist = async () => Boolean((document.body.dataset.asked = 'yes'));
  });
  await dropFiles(page, planted);
  await expect(page.locator('body')).toHaveAttribute('data-asked', 'yes');
});
