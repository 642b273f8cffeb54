import { setTimeout as sleep } from 'node:timers/promises';
import { toPage } from '../../e2e/support/app.ts';
import { median } from '../../src/analysis/median.ts';
import { LUNG, openXray, strokeLung, timeEdit, type EditTimes } from './edit.ts';
import { shownQuality, withApp } from './session.ts';
import { longestTask } from './trace.ts';

const WARM_UP_STROKES = 2;

/** Medians over brush strokes on the lung image, from the release of the pointer. */
export function measureRefit(strokes = 9): Promise<EditTimes & { reached: string }> {
  return withApp(async ({ page }) => {
    await openXray(page, LUNG);
    const runs: EditTimes[] = [];
    for (let index = 0; index < WARM_UP_STROKES + strokes; index++) {
      runs.push(await timeEdit(page, () => strokeLung(page, index)));
    }
    const timed = runs.slice(WARM_UP_STROKES);
    return {
      previewSeconds: median(timed.map((run) => run.previewSeconds)),
      resultSeconds: median(timed.map((run) => run.resultSeconds)),
      reached: await shownQuality(page),
    };
  });
}

/** A slow stroke across the lung image: how often its preview is drawn, and the page's longest task. */
export function measureFollowing(): Promise<{ stepSeconds: number; longestSeconds: number }> {
  return withApp(async (session) => {
    const { page } = session;
    await openXray(page, LUNG);
    for (let index = 0; index < WARM_UP_STROKES; index++)
      await timeEdit(page, () => strokeLung(page, index));
    const drawings = await page.locator('[data-result]').evaluateHandle((stage) => {
      const times: number[] = [];
      const observer = new MutationObserver(() => {
        if (stage.dataset.result === 'stroke' && stage.ariaBusy === 'false')
          times.push(performance.now());
      });
      observer.observe(stage, { attributeFilter: ['aria-busy'] });
      return times;
    });
    const [x, y] = await toPage(page, [100, 300]);
    await page.mouse.move(x, y);
    const { seconds } = await longestTask(session, async () => {
      await page.mouse.down();
      for (let step = 0; step < 120; step++) {
        await page.mouse.move(x + 4 * step, y + 60 * Math.sin(step / 10));
        await sleep(8);
      }
    });
    const times = await drawings.jsonValue();
    const steps = times.slice(1).map((time, before) => (time - times[before]) / 1000);
    return { stepSeconds: median(steps), longestSeconds: seconds };
  });
}
