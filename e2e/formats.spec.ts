import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readImage } from '../src/formats/read-image.ts';
import { writeCoco } from '../src/formats/write/coco.ts';
import { writeRoi } from '../src/formats/write/roi.ts';
import { maskWhere } from '../src/testing/masks.ts';
import { variant } from '../src/testing/variants/index.ts';
import {
  button,
  dropFiles,
  expect,
  expectAccessible,
  exportFile,
  fitted,
  test,
} from './support/app.ts';
import { colourOnScreen, decode, greyFile } from './support/pictures.ts';

/** One file for each format, and for each codec within a format. */
const FILES = `
  grey16.png turned-6.jpg cmyk.jpg alpha.webp 10-bit.avif rgb.heic runs.bmp interlaced.gif
  big-i4.npy u2-czstd-2.tif rgb-u1-cjpeg-r16.tif s12-deflated.dcm s16-jpeg-lossless.dcm
  s12-jpeg-ls.dcm s16-jpeg-2000.dcm sagittal.nii text.nrrd deep.pgm`;

async function open(page: Page, name: string) {
  await dropFiles(page, variant(name));
  await expect(page.getByRole('banner')).toContainText(name);
}

/** The values that the page has fitted must be those that Node reads from the same file. */
async function expectValuesOf(page: Page, name: string, frame = 0) {
  const arrays = unzipSync((await exportFile(page, 'Arrays')).bytes);
  const inPage = await readImage(arrays['observed.npy'], { name });
  const inNode = await readImage(variant(name).bytes, { name, frame });
  const listed = ({ channels }) => channels.map(({ values }) => [...new Float32Array(values)]);
  expect(listed(inPage), name).toEqual(listed(inNode));
}

test('every format opens with the values that it has in Node, and prints nothing', async ({
  page,
}) => {
  const printed: string[] = [];
  page.on('console', (message) => printed.push(message.text()));
  for (const name of FILES.trim().split(/\s+/)) {
    await open(page, name);
    await expectValuesOf(page, name);
  }
  expect(printed.filter((line) => !line.includes('Service Worker'))).toEqual([]);
});

test('an animation’s frame is chosen on opening, and another later', async ({ page }) => {
  await dropFiles(page, variant('animated.gif'));
  const dialog = page.getByRole('dialog', { name: 'Choose a frame' });
  await expect(dialog).toContainText('animated.gif holds 3 frames');
  await dialog.getByRole('slider').fill('3');
  await expect(dialog.getByRole('img', { name: 'Frame 3' })).toBeVisible();
  await expectAccessible(page, 'dialog');
  await button(page, 'Open frame 3').click();
  await expectValuesOf(page, 'animated.gif', 2);

  await button(page, 'Frame 3 of 3').click();
  await dialog.getByRole('slider').fill('2');
  await button(page, 'Open frame 2').click();
  await expect(button(page, 'Frame 2 of 3')).toBeVisible();
  await expectValuesOf(page, 'animated.gif', 1);
});

test('a mask of another size is offered scaled, with a choice of labels', async ({ page }) => {
  const status = page.getByRole('status');
  const size = { width: 40, height: 20 };
  const labels = greyFile('mask.png', (x) => Math.floor(x / 5), { width: 20, height: 10 });
  await dropFiles(
    page,
    greyFile('scan.png', (x, y) => 3 * x + y, size),
    labels,
  );
  const dialog = page.getByRole('dialog', { name: 'Import a mask' });
  await expect(dialog).toContainText('is 20 × 10 pixels, but the image is 40 × 20');
  await expectAccessible(page, 'dialog');
  await button(page, 'None').click();
  await expect(button(page, 'Scale to fit')).toBeDisabled();
  await dialog.getByLabel('Label 2').check();
  await button(page, 'Scale to fit').click();
  await expect(status).toContainText('200 pixels');
  const { channels } = await decode(await exportFile(page, 'Mask'));
  const chosen = maskWhere(size, (x) => x >= 20 && x < 30);
  expect(channels[0].values).toEqual(chosen.data.map((bit) => 255 * bit));

  await dropFiles(page, { name: 'a.roi', bytes: writeRoi(maskWhere(size, (x) => x < 6)) });
  await expect(status).toContainText('120 pixels');
  await dropFiles(page, {
    name: 'a.json',
    bytes: writeCoco(
      maskWhere(size, (x) => x < 7),
      'scan.png',
    ),
  });
  await expect(status).toContainText('140 pixels');
});

test('MONOCHROME1 shows low values bright, also after a reset, and exports either way', async ({
  page,
}) => {
  const { frames, width } = variant('monochrome1.dcm');
  await open(page, 'monochrome1.dcm');
  await fitted(page);
  const corners = async () => [
    (await colourOnScreen(page, [1, 1]))[0],
    (await colourOnScreen(page, [width - 2, 14]))[0],
  ];
  expect(frames[0][width + 1]).toBeLessThan(frames[0][15 * width - 2]);
  const [low, high] = await corners();
  expect(low).toBeGreaterThan(high + 100);
  await page.getByRole('slider', { name: 'Level' }).press('End');
  await expect.poll(corners).not.toEqual([low, high]);
  await button(page, 'Reset display').click();
  await expect.poll(corners).toEqual([low, high]);

  const [{ values: shown }] = (await decode(await exportFile(page, 'Reconstruction'))).channels;
  const [{ values: kept }] = (await decode(await exportFile(page, 'Fitted values as PNG')))
    .channels;
  expect(shown[width + 1]).toBeGreaterThan(shown[15 * width - 2] + 100);
  expect(kept[width + 1]).toBeLessThan(kept[15 * width - 2] - 2000);
});
