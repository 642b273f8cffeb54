import { chromium, type Browser, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { findChromium } from '../../e2e/support/chromium.ts';
import { APP_PATH, startStaticHost } from '../../e2e/support/static-host.ts';
import { qualityOfChannels } from '../row.ts';

export interface Session {
  browser: Browser;
  page: Page;
  address: string;
}

/** Runs `measure` on the built app, in a Chromium of its own, served by a plain static host. */
export async function withApp<Figures>(
  measure: (session: Session) => Promise<Figures>,
): Promise<Figures> {
  const server = await startStaticHost(0);
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}${APP_PATH}`;
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const viewport = { width: 1360, height: 860 };
    const page = await browser.newPage({ viewport, serviceWorkers: 'block' });
    page.setDefaultTimeout(300_000);
    await page.goto(address);
    return await measure({ browser, page, address });
  } finally {
    await browser.close();
    server.close();
  }
}

/** The resident memory of the tab's process, workers included. NaN except on Linux. */
export async function tabMegabytes({ browser }: Session, when: 'now' | 'peak'): Promise<number> {
  if (process.platform !== 'linux') return NaN;
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  await devtools.detach();
  const line = when === 'peak' ? /VmHWM:\s*(\d+)/ : /VmRSS:\s*(\d+)/;
  const kibibytes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(line.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0));
  return (Math.max(...kibibytes) * 1024) / 1e6;
}

/** The ranks and the RMSE that the inspector shows. */
export async function shownQuality(page: Page): Promise<string> {
  const figures = page.getByRole('table', { name: 'Figures of the fit' });
  const [ranks, errors] = await Promise.all(
    ['Rank', 'RMSE'].map((name) =>
      figures.getByRole('row', { name }).getByRole('cell').allInnerTexts(),
    ),
  );
  return qualityOfChannels(
    ranks.map((rank, at) => ({ rank: Number(rank), rmse: Number(errors[at]) })),
  );
}
