import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

/** The gzipped size of all the script that the empty app loads, in the page and in workers. */
export async function firstLoadKilobytes(page: Page, address: string) {
  const scripts = new Set<string>();
  page.on('request', (request) => {
    if (/\.(js|wasm)$/.test(request.url())) scripts.add(request.url().slice(address.length));
  });
  await page.goto(address, { waitUntil: 'networkidle' });
  const sizes = [...scripts].map((name) => gzipSync(readFileSync(`dist/app/${name}`)).length);
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}
