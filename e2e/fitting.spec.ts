import type { Page } from '@playwright/test';
import {
  button,
  dragThrough,
  drawn,
  dropFiles,
  expect,
  exportFile,
  fitted,
  test,
} from './support/app.ts';
import { colourOnScreen, greyFile, planted, ringMask } from './support/pictures.ts';

const figures = (page: Page) => page.getByRole('table', { name: 'Figures of the fit' });
const status = (page: Page) => page.getByRole('status');

async function type(page: Page, label: string, value: number) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press('Enter');
}

/** Keeps the next fit proper from its worker, so that it stays under way for as long as is needed. */
async function holdNextFit(page: Page) {
  return page.evaluateHandle(() => {
    const post = Worker.prototype.postMessage;
    const held = {
      worker: new Promise<Worker>((resolve) => {
        Worker.prototype.postMessage = function (message, ...rest) {
          if (message.argumentList?.[0]?.value?.name !== 'image.fitChannel') {
            return post.call(this, message, ...rest);
          }
          Worker.prototype.postMessage = post;
          resolve(this);
        };
      }),
    };
    return held;
  });
}

test('odd regions and flat images give finite results', async ({ page }) => {
  const regions = {
    '1 pixel': (x, y) => x === 50 && y === 60,
    '160 pixels': (_, y) => y === 60,
    '800 pixels': (x, y) => (x < 20 && y < 20) || (x >= 140 && y >= 108),
  };
  await dropFiles(page, planted);
  await fitted(page);
  for (const [count, inside] of Object.entries(regions)) {
    await dropFiles(
      page,
      greyFile('mask.png', (x, y) => Number(inside(x, y))),
    );
    await expect(status(page)).toHaveText(new RegExp(`^Rank \\d+, ${count}$`));
    await expect(figures(page)).not.toContainText(/NaN|Infinity|–/);
  }
  await type(page, 'Rank value', 100);
  await expect(page.getByRole('region', { name: 'Inspector' })).toContainText(/rank.*100/is);
  expect(await fitted(page)).toMatch(/^Rank \d\d?, 800 pixels$/);

  for (const level of [90, 0]) {
    await dropFiles(
      page,
      greyFile(`flat${level}.png`, () => level, { width: 40, height: 30 + level }),
    );
    await expect(page).toHaveTitle(new RegExp(`^flat${level}`));
    await fitted(page);
    await expect(figures(page)).not.toContainText(/NaN|Infinity|–/);
    await page.getByRole('radio', { name: 'Reconstruction' }).check();
    expect(await colourOnScreen(page, [20, 15])).toEqual([level, level, level]);
  }
  await page.getByLabel('Family').selectOption('gamma');
  await expect(page.getByRole('alert')).toContainText(/pixel at x 0, y 0/);
  await expect(status(page)).toHaveText('The fit failed');
});

test('a fit shows a labelled preview, and survives a cancel and a crash', async ({ page }) => {
  await dropFiles(page, planted, ringMask);
  const first = await fitted(page);
  const summary = async () =>
    JSON.parse(Buffer.from((await exportFile(page, 'Summary')).bytes).toString());
  const before = await summary();

  const cancelled = await holdNextFit(page);
  await dragThrough(page, [5, 5], [60, 40]);
  await expect(page.getByText('Preview', { exact: true })).toBeVisible();
  await cancelled.evaluate((held) => held.worker.then(() => {}));
  await button(page, 'Cancel fit').click();
  await expect(status(page)).toHaveText('Preview only');
  // A preview is never exported: the fit is finished first.
  expect((await summary()).channels[0].criterion).toBe('bic');
  expect(await fitted(page)).not.toBe(first);

  const crashed = await holdNextFit(page);
  await button(page, 'Undo').click();
  await crashed.evaluate(async (held) => {
    (await held.worker).dispatchEvent(new ErrorEvent('error', { message: 'out of memory' }));
  });
  await expect(page.getByRole('alert')).toContainText(/out of memory.*replaced/);
  await button(page, 'Fit now').click();
  expect(await fitted(page)).toBe(first);
  expect((await summary()).channels[0].rmse).toBeCloseTo(before.channels[0].rmse, 9);
});

test('in manual mode a lower rank is previewed at once, and an edit looks out of date', async ({
  page,
}) => {
  await dropFiles(page, planted, ringMask);
  await fitted(page);
  await drawn(page);
  await expect(page.getByRole('img', { name: 'BIC by rank, minimum at 3' })).toBeVisible();
  await page.getByLabel('Refit after each change').uncheck();
  const layer = page.locator('canvas.result');
  const pixels = () => layer.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const atRankThree = await pixels();
  await page.getByRole('slider', { name: 'Rank' }).press('Home');
  await expect(page.getByText('Preview', { exact: true })).toBeVisible();
  await expect.poll(async () => (await pixels()) === atRankThree).toBe(false);
  await page.keyboard.press('Control+Enter');
  expect(await fitted(page)).toMatch(/^Rank 1,/);

  await dragThrough(page, [5, 5], [60, 40]);
  await expect(status(page)).toHaveText('Out of date');
  await expect(layer).toHaveCSS('filter', /grayscale/);
  await page.getByLabel('Refit after each change').check();
  expect(await fitted(page)).toMatch(/^Rank 1,/);
});
