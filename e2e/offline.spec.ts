import { expect, test } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { variant } from '../src/testing/variants/index.ts';
import { button, dropFiles, exportFile, fitted } from './support/app.ts';
import { findChromium } from './support/chromium.ts';
import { APP_PATH, startStaticHost } from './support/static-host.ts';
import { plantedImage } from './support/work.ts';

// Only the whole browser judges whether an app can be installed.
test.use({ serviceWorkers: 'allow', launchOptions: { executablePath: findChromium() } });

/** A host of the test's own, which it can take away. */
async function startHost() {
  const server = await startStaticHost(0);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${APP_PATH}`;
  const [serve] = server.listeners('request');
  function publishUpdate() {
    server.removeAllListeners('request').on('request', (request, response) => {
      if (!request.url!.endsWith('/sw.js')) return serve(request, response);
      response.writeHead(200, { 'Content-Type': 'text/javascript' });
      response.end(`${readFileSync('dist/app/sw.js')}\n// A later version.`);
    });
  }
  return { server, url, publishUpdate, stop: () => server.close().closeAllConnections() };
}

test('the app can be installed and updated, and works with its codecs once the host is gone', async ({
  page,
  context,
}) => {
  const { url, publishUpdate, stop } = await startHost();
  const session = await context.newCDPSession(page);
  try {
    await page.goto(url);
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
    const { manifest, errors } = await session.send('Page.getAppManifest');
    expect([manifest.startUrl, manifest.scope, errors]).toEqual([url, url, []]);

    const otherTab = await context.newPage();
    await otherTab.goto(url);
    await button(otherTab, 'Open').waitFor();
    await otherTab.evaluate(() => (document.body.dataset.untouched = 'yes'));

    publishUpdate();
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);
    await expect(otherTab.getByText('updated in another tab')).toBeVisible();
    await expect(otherTab.locator('body')).toHaveAttribute('data-untouched', 'yes');
    await otherTab.close();
  } finally {
    stop();
  }
  await session.send('Network.clearBrowserCache');
  await page.goto(`${url}?from=bookmark`);

  const assets = readdirSync('dist/app/assets');
  expect(assets.filter((name) => name.endsWith('.wasm')).length).toBeGreaterThan(2);
  const missing = await page.evaluate(async (names) => {
    const check = (name: string) =>
      fetch(`assets/${name}`).then(
        () => [],
        () => [name],
      );
    return (await Promise.all(names.map(check))).flat();
  }, assets);
  expect(missing).toEqual([]);

  await dropFiles(page, plantedImage('chest.png'));
  expect(await fitted(page)).toBe('Rank 3, 20,480 pixels');
  await dropFiles(page, await exportFile(page, 'Photo'));
  await expect(page.getByRole('banner')).toContainText('JPEG');
  for (const name of ['s12-jpeg-2000.dcm', 'rgb.heic']) {
    await dropFiles(page, variant(name));
    await expect(page.getByRole('banner')).toContainText(name);
  }
});

test('on a host that sends no policy, the page still runs no inline code and reaches no other origin', async ({
  page,
}) => {
  const other = await startHost();
  let requests = 0;
  other.server.on('request', () => requests++);
  try {
    await page.goto('./');
    const refused = await page.evaluate(async (url) => {
      const directives: string[] = [];
      const both = new Promise((resolve) => {
        document.addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
          if (directives.push(effectiveDirective) === 2) resolve(null);
        });
      });
      document.body.append(Object.assign(document.createElement('script'), { text: 'void 0' }));
      const reached = await fetch(url, { mode: 'no-cors' }).catch(() => null);
      if (!reached) await both;
      return directives.sort();
    }, other.url);
    expect([refused, requests]).toEqual([['connect-src', 'script-src-elem'], 0]);
  } finally {
    other.stop();
  }
});
