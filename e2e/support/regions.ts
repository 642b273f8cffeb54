import type { Page } from '@playwright/test';
import { countPixels, type Mask } from '../../src/region/mask.ts';
import { maskWhere } from '../../src/testing/masks.ts';
import { clickAt, expect, exportFile, fitted, pickFiles, type Point } from './app.ts';
import { decode, greyFile } from './pictures.ts';

const SCENE = { width: 96, height: 64 };

/** Tests of a pixel's centre. */
export const inDisc = (cx: number, cy: number, radius: number) => (x: number, y: number) =>
  Math.hypot(x - cx, y - cy) < radius;
export const inBox =
  ([left, top]: Point, [right, bottom]: Point) =>
  (x: number, y: number) =>
    x > left && x < right && y > top && y < bottom;

export const nearLine =
  ([ax, ay]: Point, [bx, by]: Point, radius: number) =>
  (x: number, y: number) => {
    const [dx, dy] = [bx - ax, by - ay];
    const along = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0), 1);
    return inDisc(ax + along * dx, ay + along * dy, radius)(x, y);
  };

/** What the scene shows, on a ground of 40: a disc of 200 in a halo of 160, and a patch of 200. */
export const inCore = inDisc(32, 32, 12);
export const inHalo = inDisc(32, 32, 22);
export const inPatch = inBox([70, 10], [86, 30]);

export async function openScene(page: Page) {
  const valueAt = (x: number, y: number) =>
    inCore(x, y) || inPatch(x, y) ? 200 : inHalo(x, y) ? 160 : 40;
  await pickFiles(
    page,
    greyFile('scene.png', (x, y) => valueAt(x + 0.5, y + 0.5), SCENE),
  );
  await fitted(page);
}

export async function clickEach(page: Page, ...points: Point[]) {
  for (const point of points) await clickAt(page, point);
}

/** Black is 0 and white is 1. Any grey, as on a soft edge, fails the test. */
export async function decodeMask(bytes: Uint8Array): Promise<Mask> {
  const { width, height, channels } = await decode({ name: 'mask.png', bytes });
  const { values } = channels[0];
  expect([...new Set(values)].filter((value) => value !== 0 && value !== 255)).toEqual([]);
  return { width, height, data: Uint8Array.from(values, (value) => value / 255) };
}

export async function exportedMask(page: Page) {
  return decodeMask((await exportFile(page, 'Mask')).bytes);
}

export const sceneMask = (inside: (x: number, y: number) => boolean) =>
  maskWhere(SCENE, (x, y) => inside(x + 0.5, y + 0.5));

export function expectPixels(page: Page, count: number) {
  return expect(page.getByRole('status')).toContainText(` ${count.toLocaleString('en-GB')} `);
}

const asText = ({ width, data }: Mask) => data.join('').match(new RegExp(`.{${width}}`, 'g'));

/** The exported mask holds exactly the pixels of the scene whose centres pass the test. */
export async function expectRegion(page: Page, inside: (x: number, y: number) => boolean) {
  const expected = sceneMask(inside);
  await expectPixels(page, countPixels(expected));
  expect(asText(await exportedMask(page))).toEqual(asText(expected));
}
