import type { Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { countPixels } from '../src/region/mask.ts';
import { EXAMPLE_SIZE, ring } from '../src/testing/example-files.ts';
import { dropFiles, expect, exportFile, fitted, test } from './support/app.ts';
import { greyFile, planted, ringMask } from './support/pictures.ts';
import { expectPixels } from './support/regions.ts';
import { temporaryFolder } from './support/shell.ts';

/** Drops as the system does, which a script cannot: with folders, and only where a drag is welcome. */
async function dragIn(
  page: Page,
  dragged: { files?: string[]; items?: { mimeType: string; data: string }[] },
) {
  await page.getByRole('main').waitFor();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], dragOperationsMask: 1, ...dragged };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
}

test('a dropped folder opens as a batch, with the masks in its folder of masks', async ({
  page,
}) => {
  const folder = temporaryFolder();
  for (const [path, content] of Object.entries({
    'images/a.png': planted.bytes,
    'images/b.png': planted.bytes,
    'images/Thumbs.db': 'x',
    'masks/a.png': ringMask.bytes,
    'masks/b.png': ringMask.bytes,
    'README.txt': 'Two images.',
  })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  await dragIn(page, { files: [folder] });
  await expect(page.getByText('2 of 2 fitted', { exact: true })).toBeVisible();
  const pixels = countPixels(ring(EXAMPLE_SIZE)).toLocaleString('en');
  await expect(page.locator('dialog tbody tr > :nth-child(2)')).toHaveText([pixels, pixels]);
});

test('an image from another tab opens if its bytes come along, or else is explained', async ({
  page,
}) => {
  const link = { mimeType: 'text/uri-list', data: 'https://example.com/chest.png' };
  await dragIn(page, { items: [link] });
  await expect(page.getByRole('alert')).toContainText('Save the image to a file first');

  const data = `<img src="data:image/png;base64,${Buffer.from(planted.bytes).toString('base64')}">`;
  await dragIn(page, { items: [link, { mimeType: 'text/html', data }] });
  expect(await fitted(page)).toContain('20,480 pixels');
});

test('several masks become regions named after their files, with their image or after it', async ({
  page,
}) => {
  const band = (name: string, from: number, to: number) =>
    greyFile(name, (x) => (x >= from && x < to ? 255 : 0));
  await dropFiles(page, band('left_mask.png', 0, 10), planted, band('right_mask.png', 100, 120));
  await expectPixels(page, 30 * EXAMPLE_SIZE.height);
  await dropFiles(page, band('a_mask.png', 0, 20), band('b_mask.png', 40, 60));
  await expectPixels(page, 40 * EXAMPLE_SIZE.height);
  const { bytes } = await exportFile(page, 'COCO mask');
  const { categories } = JSON.parse(new TextDecoder().decode(bytes));
  expect(categories.map(({ name }) => name)).toEqual(['a_mask', 'b_mask']);
});
