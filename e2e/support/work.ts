import type { Page } from '@playwright/test';
import { openZip } from '../../src/formats/zip.ts';
import { writePng } from '../../src/formats/write/png.ts';
import { EXAMPLE_SIZE, plantedPlane } from '../../src/testing/example-files.ts';
import { button, dragThrough, type Point } from './app.ts';
import { ringMask } from './pictures.ts';

/** A grey PNG of rank 3. */
export function plantedImage(name: string, seed = 1) {
  return { name, bytes: writePng({ ...EXAMPLE_SIZE, planes: [plantedPlane(EXAMPLE_SIZE, seed)] }) };
}

export const ringNamed = (name: string) => ({ ...ringMask, name });

export async function drawBox(page: Page, from: Point, to: Point) {
  await button(page, 'Rectangle').click();
  await dragThrough(page, from, to);
}

export function unzip(bytes: Uint8Array) {
  return Object.fromEntries(openZip(bytes).map((entry) => [entry.name, entry.read()]));
}
