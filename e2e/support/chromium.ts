import { chromium } from '@playwright/test';
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The browser named by FPCA_CHROMIUM, else one on the PATH, else Playwright's own download. */
export function findChromium(names = NAMES): string {
  if (process.env.FPCA_CHROMIUM) return process.env.FPCA_CHROMIUM;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = [...installed, chromium.executablePath()].find((path) => existsSync(path));
  if (found) return found;
  execSync('npx playwright install --no-shell chromium', { stdio: 'inherit' });
  return chromium.executablePath();
}

/** Prefers the build without the browser's own interface, which opens pages much faster. */
export function findLightChromium(): string {
  return findChromium(['chromium-headless-shell', ...NAMES]);
}
