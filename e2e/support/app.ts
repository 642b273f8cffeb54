import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

export { expect };

/** A file on disk, or one made by the test. */
export type TestFile = string | { name: string; bytes: Uint8Array };
export type Point = [x: number, y: number];

/** Starts on the app. An uncaught error, a policy violation or a foreign request fails the test. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    let crashed = false;
    page.on('crash', () => (crashed = true));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      if (/Content Security Policy|React error/.test(message.text())) faults.push(message.text());
    });
    page.on('request', (request) => {
      const url = request.url();
      if (url.startsWith('http') && !url.startsWith(baseURL!)) faults.push(`Requested ${url}`);
    });
    await page.goto('./');
    await use(page);
    expect(faults).toEqual([]);
    if (!crashed && !page.isClosed())
      expect(await page.getByText('could not be shown').count()).toBe(0);
  },
});

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const stage = (page: Page) => page.getByLabel('Image canvas');

const load = (file: TestFile) =>
  typeof file === 'string'
    ? { name: basename(file), buffer: readFileSync(file) }
    : { name: file.name, buffer: Buffer.from(file.bytes) };

/** Opens files through the Open button. */
export async function pickFiles(page: Page, ...files: TestFile[]) {
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Open').click();
  await (await chooser).setFiles(files.map((file) => ({ ...load(file), mimeType: '' })));
}

export async function dropFiles(page: Page, ...files: TestFile[]) {
  const encoded = files.map(load).map(({ name, buffer }) => [name, buffer.toString('base64')]);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) {
      transfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
    }
    return transfer;
  }, encoded);
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

/** Waits for the settled result of the present region and settings, and gives the status line. */
export async function fitted(page: Page): Promise<string> {
  const status = page.getByRole('status');
  await expect(status).toHaveText(/^Rank/);
  return status.innerText();
}

/** Waits until the stage shows the settled result at full resolution. */
export async function drawn(page: Page) {
  await page.locator('[data-result=fresh][aria-busy=false]').waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

/** Where a point of the image is on the page, in the first pane. A pixel's centre is at +0.5. */
export async function toPage(page: Page, [x, y]: Point): Promise<Point> {
  const pane = stage(page).locator('[data-transform]').first();
  const box = (await pane.boundingBox())!;
  const transform = (await pane.getAttribute('data-transform'))!;
  const [left, top, scaleX, scaleY] = transform.split(' ').map(Number);
  return [box.x + left + x * scaleX, box.y + top + y * scaleY];
}

export async function clickAt(page: Page, point: Point) {
  await page.mouse.click(...(await toPage(page, point)));
}

/** Drags through points of the image, with one pointer event for each. */
export async function dragThrough(page: Page, first: Point, ...rest: Point[]) {
  await page.mouse.move(...(await toPage(page, first)));
  await page.mouse.down();
  for (const point of rest) await page.mouse.move(...(await toPage(page, point)));
  await page.mouse.up();
}

export async function showView(page: Page, name: string) {
  await page.getByRole('radiogroup', { name: 'View' }).getByLabel(name, { exact: true }).check();
}

export async function downloadFrom(page: Page, trigger: Locator) {
  const started = page.waitForEvent('download');
  await trigger.click();
  const download = await started;
  const bytes = new Uint8Array(readFileSync(await download.path()));
  return { name: download.suggestedFilename(), bytes };
}

export async function showAllExports(page: Page) {
  await button(page, 'Export').click();
  await page.getByText('Other files').click();
}

/** Saves the row of the export dialog that has this label. */
export async function exportFile(page: Page, label: string) {
  await showAllExports(page);
  const file = await downloadFrom(page, button(page, label).and(page.locator('dialog *')));
  await page.keyboard.press('Escape');
  return file;
}

/** Runs axe on the page as it stands, or on a part of it, in both themes. */
export async function expectAccessible(page: Page, part = 'html') {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await new AxeBuilder({ page }).include(part).setLegacyMode().analyze();
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect(found, `${colorScheme} theme`).toEqual([]);
  }
}
