import type { Page } from '@playwright/test';
import { readImage } from '../../src/formats/read-image.ts';
import { writeMaskPng, writePng } from '../../src/formats/write/png.ts';
import { EXAMPLE_SIZE, plantedPlane, ring } from '../../src/testing/example-files.ts';
import { drawn, toPage, type Point } from './app.ts';

/** A grey image of rank 3 with noise, and a ring-shaped mask for it. */
export const plantedValues = plantedPlane(EXAMPLE_SIZE, 1);
export const planted = {
  name: 'planted.png',
  bytes: writePng({ ...EXAMPLE_SIZE, planes: [plantedValues] }),
};
export const ringMask = { name: 'planted_mask.png', bytes: writeMaskPng(ring(EXAMPLE_SIZE)) };

/** A grey PNG, by default of the planted image's size. */
export function greyFile(
  name: string,
  valueAt: (x: number, y: number) => number,
  size = EXAMPLE_SIZE,
) {
  const { width, height } = size;
  const plane = new Uint8Array(width * height).map((_, i) =>
    valueAt(i % width, Math.floor(i / width)),
  );
  return { name, bytes: writePng({ ...size, planes: [plane] }) };
}

export const decode = ({ name, bytes }: { name: string; bytes: Uint8Array }) =>
  readImage(bytes, { name });

/** The red, green and blue that the screen shows at the centre of an image's pixel. */
export async function colourOnScreen(page: Page, [column, row]: Point) {
  await drawn(page);
  const [x, y] = (await toPage(page, [column + 0.5, row + 0.5])).map(Math.floor);
  const bytes = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  const { channels } = await decode({ name: 'screen', bytes: new Uint8Array(bytes) });
  return [0, 1, 2].map((channel) => (channels[channel] ?? channels[0]).values[0]);
}
