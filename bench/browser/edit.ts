import type { Page } from '@playwright/test';
import { dragThrough, drawn, pickFiles } from '../../e2e/support/app.ts';
import { dataPath } from '../../src/testing/data.ts';

export const LUNG = 'xray/hannover_normal_ada8c494';

export async function openXray(page: Page, name: string): Promise<void> {
  await pickFiles(page, dataPath(`${name}.png`), dataPath(`${name}_mask.png`));
  await page.getByText(`${name.split('/')[1]}.png`).waitFor();
  await drawn(page);
}

/** A stroke across the lung image that changes its mask: even ones erase, odd ones paint back. */
export async function strokeLung(page: Page, index: number): Promise<void> {
  const y = 150 + ((Math.floor(index / 2) * 37) % 300);
  await page.keyboard.press(index % 2 === 0 ? 'e' : 'b');
  await dragThrough(page, [120, y], [170, y + 10], [220, y]);
}

export interface EditTimes {
  /** To the frame that first shows new layers, with or without the label of a preview. */
  previewSeconds: number;
  /** To the frame that shows the settled result at full resolution. */
  resultSeconds: number;
}

/** Times, in the page, what follows the next release of the pointer. */
export async function timeEdit(page: Page, edit: () => Promise<void>): Promise<EditTimes> {
  const watch = await page.locator('[data-result]').evaluateHandle((stage) => {
    const times = new Promise<number[]>((resolve) => {
      addEventListener(
        'pointerup',
        ({ timeStamp }) => {
          const frames: Promise<number>[] = [];
          const observer = new MutationObserver(() => {
            const settled = stage.dataset.result === 'fresh' && stage.ariaBusy === 'false';
            const first = frames.length === 0 && /preview|fresh/.test(`${stage.dataset.result}`);
            if (!first && !settled) return;
            // Konva draws in the next animation frame; the timeout runs once that is over.
            const frame = new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
            frames.push(frame.then(() => (performance.now() - timeStamp) / 1000));
            if (!settled) return;
            observer.disconnect();
            resolve(Promise.all(frames));
          });
          observer.observe(stage, { attributes: true });
        },
        { once: true, capture: true },
      );
    });
    return { times };
  });
  await edit();
  const times = await watch.evaluate((held) => held.times);
  return { previewSeconds: times[0], resultSeconds: Math.max(...times) };
}
