import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch, type Page } from 'puppeteer-core';
import { EXAMPLE_SIZE } from '../src/testing/example-files.ts';
import { onPath } from './support/chromium.ts';
import { decode, planted, plantedValues } from './support/pictures.ts';
import { temporaryFolder } from './support/shell.ts';

// Playwright drives only its own patched Firefox. Puppeteer drives the one that people have.

const executablePath = process.env.FPCA_FIREFOX ?? onPath(['firefox-esr', 'firefox']);

const press = (page: Page, label: string) => page.locator(`button[aria-label="${label}"]`).click();
const statusOf = (page: Page) =>
  expect.poll(() => page.evaluate("document.querySelector('[role=status]')?.textContent"));

function drop(page: Page, { name, bytes }: typeof planted) {
  return page.evaluate(
    (name, bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    name,
    [...bytes],
  );
}

async function clickAt(page: Page, x: number, y: number) {
  const pane = (await page.waitForSelector('[data-transform]'))!;
  const box = (await pane.boundingBox())!;
  const transform = await pane.evaluate((element) => element.getAttribute('data-transform')!);
  const [left, top, scaleX, scaleY] = transform.split(' ').map(Number);
  await page.mouse.click(
    Math.round(box.x + left + x * scaleX),
    Math.round(box.y + top + y * scaleY),
  );
}

test.skip(!executablePath, 'Firefox is not on the PATH, and FPCA_FIREFOX is not set.');

const launchFirefox = (extraPrefsFirefox: Record<string, unknown>) =>
  launch({
    browser: 'firefox',
    executablePath,
    timeout: 120_000,
    defaultViewport: { width: 1360, height: 860 },
    extraPrefsFirefox,
  });

test('in Firefox, a drawn region is fitted, exported and restored after a reload', async ({
  baseURL,
}) => {
  const downloads = temporaryFolder();
  const browser = await launchFirefox({
    'browser.download.folderList': 2,
    'browser.download.dir': downloads,
  });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(baseURL!);
    await page.waitForSelector('button[aria-label="Autosave on"]');
    await drop(page, planted);
    await statusOf(page).toBe('Rank 3, 20,480 pixels');

    await press(page, 'Polygon');
    for (const [x, y] of [
      [20, 20],
      [120, 20],
      [120, 100],
      [20, 100],
      [20, 20],
    ])
      await clickAt(page, x, y);
    await statusOf(page).toBe('Rank 3, 8,000 pixels');
    await page.waitForSelector('button[aria-label="Autosaved"]');
    await page.reload();
    await statusOf(page).toBe('Rank 3, 8,000 pixels');

    await press(page, 'Export');
    await (await page.waitForSelector('dialog summary'))!.click();
    await press(page, 'Cut-out');
    const name = 'planted_cutout.png';
    const exported = async () =>
      decode({ name, bytes: new Uint8Array(readFileSync(join(downloads, name))) });
    await expect(exported).toPass();
    const { alpha, channels } = await exported();
    const inside = [...alpha!.keys()].filter((i) => alpha![i] === 255);
    expect([inside.length, inside[0]]).toEqual([8000, 20 * EXAMPLE_SIZE.width + 20]);
    const squares = inside.reduce(
      (sum, i) => sum + (channels[0].values[i] - plantedValues[i]) ** 2,
      0,
    );
    // The fit leaves just the planted noise.
    expect(Math.sqrt(squares / inside.length)).toBeCloseTo(2, 0);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});

test('in Firefox with cookies blocked, a table of 70,000 rows is drawn, and is not autosaved', async ({
  baseURL,
}) => {
  const browser = await launchFirefox({ 'network.cookie.cookieBehavior': 2 });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(baseURL!);
    await page.waitForSelector('button[aria-label="Open"]');
    await page.evaluate(() => {
      // The last quarter of the rows is high, and so yellow on the heat map.
      const lines = Array.from({ length: 70_000 }, (_, row) => (row < 52_500 ? '1,2,1' : '9,9,9'));
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([['a,b,c', ...lines].join('\n')], 'long.csv'));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    await press(page, 'Import table');
    await page.locator('.view-bar label::-p-text(Original)').click();
    const yellowShare = () =>
      page.evaluate(() => {
        const canvas = document.querySelector<HTMLCanvasElement>('.surface canvas');
        const column = canvas
          ?.getContext('2d')!
          .getImageData(canvas.width / 2, 0, 1, canvas.height);
        const drawn = [...new Uint32Array(column?.data.buffer ?? [])].filter(Boolean);
        return drawn.filter((word) => word === 0xff25e7fd).length / drawn.length;
      });
    await expect.poll(yellowShare).toBeCloseTo(0.25, 1);
    await page.waitForSelector('::-p-text(does not let the page store anything)');
    // Firefox itself logs its refusal of the service worker.
    expect(errors.filter((error) => !/register\/update a ServiceWorker/.test(`${error}`))).toEqual(
      [],
    );
  } finally {
    await browser.close();
  }
});
