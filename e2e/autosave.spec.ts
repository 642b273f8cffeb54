import type { Page } from '@playwright/test';
import { writePng } from '../src/formats/write/png.ts';
import { fixture } from '../src/testing/projects.ts';
import {
  button,
  dropFiles,
  expect,
  expectAccessible,
  fitted,
  showView,
  test,
} from './support/app.ts';
import { drawBox, plantedImage } from './support/work.ts';

const saved = (page: Page) => expect(button(page, 'Autosaved')).toBeVisible();
const welcome = (page: Page) => expect(button(page, 'Export')).toBeDisabled();

async function startWork(page: Page, name = 'chest.png') {
  await dropFiles(page, plantedImage(name));
  await fitted(page);
  await drawBox(page, [20, 20], [100, 80]);
  expect(await fitted(page)).toBe('Rank 3, 4,800 pixels');
}

/** Counts the saves and their chunks. Given a dump, it stores that first. */
function storage(page: Page, dump?: { saves: object[]; chunks: [IDBValidKey, string][] }) {
  return page.evaluate(async (dump) => {
    const settled = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await settled(indexedDB.open('flexible-pca'));
    const transaction = database.transaction(['saves', 'chunks'], 'readwrite');
    const [saves, chunks] = ['saves', 'chunks'].map((name) => transaction.objectStore(name));
    for (const save of dump?.saves ?? []) saves.put(save);
    for (const [key, text] of dump?.chunks ?? []) {
      chunks.put(
        Uint8Array.from(atob(text), (character) => character.charCodeAt(0)),
        key,
      );
    }
    const counts = Promise.all([saves.count(), chunks.count()].map(settled));
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    return counts;
  }, dump);
}

test('work comes back after a reload and after a crash', async ({ page, context }) => {
  await startWork(page);
  await page.getByLabel('Model', { exact: true }).selectOption('covariance');
  const status = await fitted(page);
  await showView(page, 'Difference');
  await saved(page);
  const figures = await page.getByLabel('Inspector').innerText();

  await page.reload();
  expect(await fitted(page)).toBe(status);
  await expect(page.getByText('Restored your work on chest.png')).toBeVisible();
  await expect(page.getByRole('radio', { name: 'Difference' })).toBeChecked();
  await expect(page.getByLabel('Model', { exact: true })).toHaveValue('covariance');
  await expect(page.getByLabel('Inspector')).toHaveText(figures, { useInnerText: true });

  await drawBox(page, [100, 20], [110, 80]);
  expect(await fitted(page)).toContain('5,400 pixels');
  await saved(page);
  await page.waitForFunction(() => !localStorage.getItem('flexible-pca:opening'));
  const session = await context.newCDPSession(page);
  void session.send('Page.crash').catch(() => {});
  await page.waitForEvent('crash');
  const next = await context.newPage();
  await next.goto('./');
  expect(await fitted(next)).toContain('5,400 pixels');
});

test('saved work can be seen, cleared and switched off', async ({ page }) => {
  await startWork(page);
  await button(page, 'Autosaved').click();
  await expect(page.getByRole('list', { name: 'Saved work' })).toContainText('chest.png');
  await expectAccessible(page, 'dialog');
  await button(page, 'Clear saved work').click();
  await expect(page.getByText('Nothing is saved')).toBeVisible();
  expect(await storage(page)).toEqual([0, 0]);
  await page.keyboard.press('Escape');
  await expect(button(page, 'Not autosaved')).toBeVisible();

  await drawBox(page, [100, 20], [110, 80]);
  await button(page, 'Autosaved').click();
  await page.getByLabel('Save my work in this browser').uncheck();
  await expect(page.getByText('Nothing is saved')).toBeVisible();
  await page.keyboard.press('Escape');
  await drawBox(page, [110, 20], [120, 80]);
  await fitted(page);
  expect(await storage(page)).toEqual([0, 0]);

  const asked = page
    .waitForEvent('dialog')
    .then(async (dialog) => (await dialog.accept(), dialog.type()));
  await page.reload();
  expect(await asked).toBe('beforeunload');
  await expect(button(page, 'Autosave off')).toBeVisible();
  await welcome(page);
});

test('a second tab keeps work of its own, and the first can take it up', async ({
  page,
  context,
}) => {
  await startWork(page);
  await saved(page);
  const second = await context.newPage();
  await second.goto('./');
  await expect(second.getByText('chest.png is open in another tab')).toBeVisible();
  await dropFiles(second, plantedImage('other.png'));
  await fitted(second);
  await saved(second);
  await second.close();

  await page.reload();
  expect(await fitted(page)).toContain('4,800 pixels');
  await button(page, 'Autosaved').click();
  await button(page, 'Restore').click();
  await expect(page.getByRole('status')).toContainText('20,480 pixels');
  await saved(page);
  expect((await storage(page))[0]).toBe(2);
});

test('a full disk is explained, spoils nothing, and saving resumes', async ({ page, context }) => {
  const session = await context.newCDPSession(page);
  const origin = new URL(page.url()).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await startWork(page);
  await expect(page.getByText(/is full, so your latest changes are not saved/)).toBeVisible();
  await expect(button(page, 'Not autosaved')).toBeVisible();

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await drawBox(page, [100, 20], [110, 80]);
  await fitted(page);
  await saved(page);
  await expect(page.getByText(/is full/)).toBeHidden();

  // The space runs out in the middle of a save, after the old region has been deleted.
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await drawBox(page, [110, 20], [120, 80]);
  await expect(button(page, 'Not autosaved')).toBeVisible();
  await page.reload();
  expect(await fitted(page)).toContain('5,400 pixels');
});

test('the app works, and says so, where storage is refused', async ({ page }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    IDBFactory.prototype.open = refuse;
    for (const area of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, area, { get: refuse });
  });
  await page.reload();
  await startWork(page);
  await expect(page.getByText(/does not let the page store anything/)).toBeVisible();
  await expect(button(page, 'Not autosaved')).toBeVisible();
});

test('work that version 1 saved is restored, unless it is damaged or crashed the page', async ({
  page,
}) => {
  const dump = JSON.parse(new TextDecoder().decode(fixture('autosave-v1.json').bytes));
  await expect(button(page, 'Autosave on')).toBeVisible();
  await storage(page, { ...dump, chunks: dump.chunks.slice(1) });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText(/saved work on product é.png .* damaged/);
  await welcome(page);

  await storage(page, dump);
  await page.addInitScript(
    (id) => localStorage.setItem('flexible-pca:opening', id),
    dump.saves[0].id,
  );
  await page.reload();
  await expect(page.getByText('The page stopped while it was restoring')).toBeVisible();
  await button(page, 'Try again').click();
  expect(await fitted(page)).toBe('Rank 1, 42 pixels');
  await expect(button(page, 'Region 1')).toBeVisible();
});

test('regions that version 2 saved are restored with their own fits', async ({ page }) => {
  await expect(button(page, 'Autosave on')).toBeVisible();
  await storage(page, JSON.parse(new TextDecoder().decode(fixture('autosave-v2.json').bytes)));
  await page.reload();
  expect(await fitted(page)).toBe('Rank 1, 84 pixels');
  await expect(button(page, 'Show Spine')).toBeVisible();
  await expect(page.getByLabel('A fit for each')).toBeChecked();
});

test('a large image is stored once, in pieces too small to hold up the page', async ({ page }) => {
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    const sizes: number[] = ((window as { sizes?: number[] }).sizes = []);
    IDBObjectStore.prototype.put = function (value, key) {
      sizes.push(value.buffer?.byteLength ?? JSON.stringify(value).length);
      return put.call(this, value, key);
    };
  });
  await startWork(page);
  await page.getByLabel('Refit after each change').uncheck();
  const planes = [new Uint8Array(2600 * 2000).fill(100)];
  await dropFiles(page, {
    name: 'large.png',
    bytes: writePng({ width: 2600, height: 2000, planes }),
  });
  await button(page, 'Discard').click();
  await expect(page.getByText('large.png')).toBeVisible();
  await saved(page);
  await drawBox(page, [200, 200], [900, 900]);
  await expect(button(page, 'Undo')).toBeEnabled();
  await saved(page);
  const sizes = await page.evaluate(() => (window as { sizes?: number[] }).sizes!);
  expect(sizes.filter((size) => size > 500_000)).toEqual([2 ** 21, 2 ** 21, 2600 * 2000 - 2 ** 22]);
});
