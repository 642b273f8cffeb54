import { defineConfig } from '@playwright/test';
import { findLightChromium } from './e2e/support/chromium.ts';
import { APP_PATH } from './e2e/support/static-host.ts';

const port = Number(process.env.FPCA_TEST_PORT ?? 5199);
const baseURL = `http://127.0.0.1:${port}${APP_PATH}`;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  timeout: 180_000,
  expect: { timeout: 60_000 },
  workers: 2,
  // Installing the package twice is slow and needs the registry, so it is left to CI.
  grepInvert: process.env.FPCA_TEST_RELEASE ? undefined : /@release/,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1360, height: 860 },
    serviceWorkers: 'block',
    launchOptions: { executablePath: findLightChromium(), args: ['--disable-gpu'] },
  },
  webServer: { command: `npx tsx e2e/support/serve.ts ${port}`, url: baseURL },
});
