import { button, dropFiles, expect, fitted, pickFiles, test } from './support/app.ts';
import { greyFile, planted, ringMask } from './support/pictures.ts';

test('every sample shows a finished result in one click', async ({ page }) => {
  const samples = page.locator('.samples').getByRole('button');
  await expect(samples.first()).toContainText('Synthetic');
  for (const [index, name] of (await samples.locator('b').allInnerTexts()).entries()) {
    if (index > 0) await button(page, 'Samples').click();
    await samples.filter({ hasText: name }).click();
    expect(await fitted(page)).toMatch(/^Rank [1-9]\d*, [\d,]+ (pixels|cells)/);
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
});

test('a pasted image is fitted whole, and a mask picked afterwards becomes its region', async ({
  page,
}) => {
  await page.evaluate(
    (bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([new Uint8Array(bytes)], 'image.png'));
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    [...planted.bytes],
  );
  expect(await fitted(page)).toBe('Rank 3, 20,480 pixels');
  await pickFiles(
    page,
    greyFile('unnamed.png', (x) => Number(x < 100)),
  );
  await expect(page.getByRole('status')).toHaveText('Rank 3, 12,800 pixels');
  await button(page, 'Undo').click();
  await expect(page.getByRole('status')).toHaveText('Rank 3, 20,480 pixels');
});

test('of two files, the mask is known by its pixels when the names do not tell', async ({
  page,
}) => {
  await dropFiles(
    page,
    greyFile('a.png', (x) => 255 * Number(x < 100)),
    { ...planted, name: 'b.png' },
  );
  expect(await fitted(page)).toBe('Rank 3, 12,800 pixels');
  await expect(page).toHaveTitle(/^b\.png/);
});

test('a file that cannot be used is explained, and the work stays', async ({ page }) => {
  await dropFiles(page, planted, ringMask);
  const status = await fitted(page);
  const empty = greyFile('empty_mask.png', () => 0);
  const refusals = [
    [[empty], /empty_mask\.png is empty/],
    [[{ ...planted, name: 'other.png' }, empty], /empty_mask\.png is empty/],
    [[{ name: 'cut.png', bytes: planted.bytes.slice(0, 900) }], /cut\.png.*(damaged|cut short)/],
    [[{ name: 'paper.png', bytes: new TextEncoder().encode('%PDF-1.7\n') }], /paper\.png.*PDF/],
  ] as const;
  for (const [files, message] of refusals) {
    await dropFiles(page, ...files);
    await expect(page.getByRole('alert')).toContainText(message);
    await button(page, 'Dismiss').click();
    expect(await fitted(page)).toBe(status);
  }
  await dropFiles(
    page,
    greyFile('small_mask.png', (x) => Number(x > 9), { width: 80, height: 64 }),
  );
  await expect(page.getByRole('dialog')).toContainText(/80 × 64.*160 × 128/);
  await page.keyboard.press('Escape');
  expect(await fitted(page)).toBe(status);
  await expect(page).toHaveTitle(/^planted\.png/);
});

test('a mask given straight after its image waits for it', async ({ page }) => {
  await dropFiles(page, planted);
  await dropFiles(
    page,
    greyFile('mask.png', (x) => Number(x < 100)),
  );
  await expect(page.getByRole('status')).toHaveText('Rank 3, 12,800 pixels');
});
