import type { Page } from '@playwright/test';
import { setTimeout as sleep } from 'node:timers/promises';
import { button, dragThrough, pickFiles, stage } from '../../e2e/support/app.ts';
import { dataPath } from '../../src/testing/data.ts';
import { timeEdit, type EditTimes } from './edit.ts';
import { shownQuality, tabMegabytes, withApp } from './session.ts';
import { longestTask, type TaskTimes } from './trace.ts';

const PHOTO = 'photos/phone_8mp_jolla_CC-BY-SA.jpg';
/** Milliseconds into a fit at which it is cancelled, to catch it in each of its phases. */
const CANCEL_AFTER = [100, 400, 900, 1500, 2500];

/** Opens the photo, and gives what draws an ellipse over most of it. No fit starts before that. */
async function preparePhoto(page: Page): Promise<() => Promise<void>> {
  await pickFiles(page, dataPath(PHOTO));
  await button(page, 'Cancel fit').click();
  await page.locator('[data-result][aria-busy=false]').waitFor();
  const size = /([\d,]+) × ([\d,]+)/.exec(await page.getByRole('banner').innerText()) ?? [];
  const [width, height] = size.slice(1).map((text) => Number(text.replaceAll(',', '')));
  await button(page, 'Ellipse').click();
  return () => dragThrough(page, [0.02 * width, 0.02 * height], [0.98 * width, 0.98 * height]);
}

/** From the end of the ellipse on an 8-megapixel photo to its preview and to its BIC fit. */
export function measurePhoto(): Promise<EditTimes & { peakMegabytes: number; reached: string }> {
  return withApp(async (session) => {
    const { page } = session;
    const times = await timeEdit(page, await preparePhoto(page));
    const peakMegabytes = await tabMegabytes(session, 'peak');
    return { ...times, peakMegabytes, reached: await shownQuality(page) };
  });
}

/** The page's longest task while the photo is painted, panned and zoomed during its fit. */
export function measureResponsiveness(): Promise<TaskTimes> {
  return withApp(async (session) => {
    const { page } = session;
    const { mouse, keyboard } = page;
    await (
      await preparePhoto(page)
    )();
    await page.locator('[data-result=preview]').waitFor();
    const [x, y] = await stage(page).evaluate((element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      return [left + width / 2, top + height / 2];
    });
    async function drag(dx: number, dy: number): Promise<void> {
      await mouse.move(x, y);
      await mouse.down();
      await mouse.move(x + dx, y + dy, { steps: 15 });
      await mouse.up();
    }
    return longestTask(session, async () => {
      for (const sign of [1, -1, 1]) {
        await keyboard.press(sign > 0 ? 'e' : 'b');
        await drag(200, 120 * sign);
        for (let notch = 0; notch < 8; notch++) await mouse.wheel(0, -100 * sign);
        await keyboard.down(' ');
        await drag(-150 * sign, 80);
        await keyboard.up(' ');
      }
    });
  });
}

/** The longest wait, after cancelling the photo's fit, until the next is handed to a worker. */
export function measureCancel(): Promise<{ seconds: number }> {
  return withApp(async ({ page }) => {
    await (
      await preparePhoto(page)
    )();
    const waits = [];
    for (const milliseconds of CANCEL_AFTER) {
      await sleep(milliseconds);
      waits.push(await page.evaluate(cancelAndRestart));
    }
    return { seconds: Math.max(...waits) / 1000 };
  });
}

/** Runs in the page. */
function cancelAndRestart(): Promise<number> {
  const { postMessage } = Worker.prototype;
  const started = performance.now();
  return new Promise((resolve) => {
    Worker.prototype.postMessage = function (this: Worker, ...parameters) {
      Reflect.apply(postMessage, this, parameters);
      if (!parameters[0].argumentList?.[0]?.value?.name?.startsWith('image.')) return;
      Worker.prototype.postMessage = postMessage;
      resolve(performance.now() - started);
    };
    const modifier = /Mac/.test(navigator.platform) ? 'metaKey' : 'ctrlKey';
    for (const key of ['.', 'Enter']) {
      dispatchEvent(new KeyboardEvent('keydown', { key, [modifier]: true }));
    }
  });
}
