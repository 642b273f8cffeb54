import type { Page } from '@playwright/test';
import { readImage } from '../src/formats/read-image.ts';
import { button, dragThrough, expect, stage, test, toPage, type Point } from './support/app.ts';
import { expectRegion, inBox, nearLine, openScene } from './support/regions.ts';

const FROM: Point = [30, 26];
const TO: Point = [61, 37];
const inStroke = nearLine(FROM, TO, 5);

async function openWithBrush(page: Page) {
  await openScene(page);
  await button(page, 'Brush').click();
  await page.getByLabel('Size', { exact: true }).fill('10');
}

async function scaleOf(page: Page) {
  const [[left], [right]] = [await toPage(page, [0, 0]), await toPage(page, [1, 0])];
  return right - left;
}

/** The width on screen of the brush's ring, found by its colour in a strip through its centre. */
async function ringWidth(page: Page, [x, y]: Point) {
  await page.mouse.move(x, y);
  const clip = { x: x - 150, y, width: 300, height: 1 };
  const { channels, width } = await readImage(await page.screenshot({ clip }), { name: 'strip' });
  const [red, , blue] = channels.map(({ values }) => [...values.slice(0, width)]);
  const coloured = red.map((value, i) => blue?.[i] > value + 60);
  return ((coloured.lastIndexOf(true) - coloured.indexOf(true)) * clip.width) / width;
}

for (const [deviceScaleFactor, wheel] of [
  [1, 150],
  [1.5, 0],
  [2, -150],
]) {
  test.describe(`at pixel ratio ${deviceScaleFactor}, after a wheel of ${wheel} and a pan`, () => {
    test.use({ deviceScaleFactor, viewport: { width: 900, height: 560 } });

    test('a stroke of two events lies exactly under a cursor of its size', async ({ page }) => {
      await openWithBrush(page);
      await page.mouse.move(...(await toPage(page, [40, 30])));
      await page.mouse.wheel(0, wheel);
      const before = await toPage(page, FROM);
      await page.keyboard.down('Space');
      await dragThrough(page, [40, 30], [43, 32]);
      await page.keyboard.up('Space');
      expect(await toPage(page, FROM)).not.toEqual(before);

      const [start, width] = [await toPage(page, FROM), 10 * (await scaleOf(page))];
      await expect
        .poll(async () => Math.abs((await ringWidth(page, start)) - width))
        .toBeLessThan(2.5);
      await dragThrough(page, FROM, TO);
      await expectRegion(page, inStroke);
    });
  });
}

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  async function fingers(page: Page) {
    const session = await page.context().newCDPSession(page);
    return async (type: 'touchStart' | 'touchMove' | 'touchEnd', ...points: Point[]) => {
      const onPage = await Promise.all(points.map((point) => toPage(page, point)));
      const touchPoints = onPage.map(([x, y], id) => ({ x, y, id }));
      await session.send('Input.dispatchTouchEvent', { type, touchPoints });
    };
  }

  test('a pen paints, whatever the hand that holds it touches', async ({ page }) => {
    await openWithBrush(page);
    const [touch, session] = [await fingers(page), await page.context().newCDPSession(page)];
    async function pen(type: 'mousePressed' | 'mouseMoved' | 'mouseReleased', point: Point) {
      const [x, y] = await toPage(page, point);
      await session.send('Input.dispatchMouseEvent', {
        type,
        x,
        y,
        pointerType: 'pen',
        button: 'left',
      });
    }
    await touch('touchStart', [80, 55]);
    await pen('mousePressed', FROM);
    await touch('touchStart', [80, 55], [70, 58]);
    await touch('touchMove', [85, 55], [60, 58]);
    await pen('mouseMoved', TO);
    await touch('touchEnd');
    await pen('mouseReleased', TO);
    await expectRegion(page, inStroke);
  });

  test('one finger paints; a second cancels the stroke and pinches', async ({ page }) => {
    await openWithBrush(page);
    const touch = await fingers(page);
    await touch('touchStart', FROM);
    await touch('touchMove', TO);
    await touch('touchEnd');

    const scale = await scaleOf(page);
    await touch('touchStart', [20, 55]);
    await touch('touchMove', [40, 55]);
    await touch('touchStart', [40, 55], [60, 55]);
    await touch('touchMove', [30, 55], [70, 55]);
    await touch('touchEnd');
    await expect.poll(() => scaleOf(page)).toBeCloseTo(2 * scale, 1);
    await expectRegion(page, inStroke);
  });

  test('taps subtract a polygon with no keyboard', async ({ page }) => {
    await openScene(page);
    await button(page, 'Polygon').tap();
    await page.getByLabel('Subtract').tap();
    await stage(page).scrollIntoViewIfNeeded();
    for (const point of [
      [10, 10],
      [50, 10],
      [50, 40],
      [10, 40],
    ] satisfies Point[]) {
      await page.touchscreen.tap(...(await toPage(page, point)));
    }
    await button(page, 'Close the outline').tap();
    await expectRegion(page, (x, y) => !inBox([10, 10], [50, 40])(x, y));
  });
});
