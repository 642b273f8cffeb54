import {
  button,
  clickAt,
  dragThrough,
  expect,
  expectAccessible,
  stage,
  test,
  toPage,
} from './support/app.ts';
import {
  clickEach,
  expectPixels,
  expectRegion,
  inBox,
  inCore,
  inDisc,
  inHalo,
  inPatch,
  nearLine,
  openScene,
} from './support/regions.ts';

const WHOLE = 96 * 64;
/** Below the line from (10, 10) to (70, 50), which passes through no pixel's centre. */
const inTriangle = (x: number, y: number) => x > 10 && y < 50 && 3 * (y - 10) > 2 * (x - 10);

test.use({ viewport: { width: 1100, height: 640 } });
test.beforeEach(({ page }) => openScene(page));

test('the eraser cuts from the whole image, at the size from the keys or typed', async ({
  page,
}) => {
  await button(page, 'Eraser').click();
  const size = page.getByLabel('Size', { exact: true });
  await size.fill('10');
  for (const key of ['[', '[', ']']) await page.keyboard.press(key);
  await expect(size).toHaveValue('8');
  await dragThrough(page, [20, 20], [60, 20]);
  await page.getByLabel('Size value').fill('14');
  await clickAt(page, [40, 50]);
  const erased = [nearLine([20, 20], [60, 20], 4), inDisc(40, 50, 7)];
  await expectRegion(page, (x, y) => !erased.some((inside) => inside(x, y)));
});

test('shapes add and subtract by the switch, by Shift and by Alt', async ({ page }) => {
  await page.keyboard.press('r');
  await dragThrough(page, [50, 40], [10, 10]);
  await page.keyboard.down('Alt');
  await dragThrough(page, [0, 0], [20, 20]);
  await page.keyboard.up('Alt');
  await page.getByLabel('Subtract').check();
  await dragThrough(page, [40, 30], [60, 60]);
  await page.keyboard.press('o');
  await page.keyboard.down('Shift');
  await dragThrough(page, [60, 20], [80, 40]);
  await page.keyboard.up('Shift');
  const cut = (x: number, y: number) => (x < 20 && y < 20) || (x > 40 && y > 30);
  await expectRegion(
    page,
    (x, y) => (inBox([10, 10], [50, 40])(x, y) && !cut(x, y)) || inDisc(70, 30, 10)(x, y),
  );
});

test('the lasso closes its loop, and Esc drops one under way', async ({ page }) => {
  await page.keyboard.press('l');
  await dragThrough(page, [10, 10], [70, 50], [10, 50]);
  await page.mouse.down();
  await page.mouse.move(...(await toPage(page, [90, 5])));
  await page.mouse.move(...(await toPage(page, [90, 60])));
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expectRegion(page, inTriangle);
});

test('a polygon answers Esc, Backspace, Enter, its first point and a double click', async ({
  page,
}) => {
  await button(page, 'Polygon').click();
  await clickEach(page, [80, 5], [90, 5], [90, 20]);
  await page.keyboard.press('Escape');
  await clickEach(page, [10, 10], [70, 50], [90, 60]);
  await page.keyboard.press('Backspace');
  await clickAt(page, [10, 50]);
  await page.keyboard.press('Enter');
  await clickEach(page, [50, 5], [60, 5], [60, 15], [50, 15], [50, 5]);
  await clickEach(page, [70, 5], [80, 5], [80, 15]);
  await page.mouse.dblclick(...(await toPage(page, [70, 15])));
  const squares = [inBox([50, 5], [60, 15]), inBox([70, 5], [80, 15])];
  await expectRegion(page, (x, y) => [inTriangle, ...squares].some((inside) => inside(x, y)));
});

test('an open outline can be taken up again after a change of tool', async ({ page }) => {
  await button(page, 'Polygon').click();
  await clickEach(page, [10, 10], [70, 50]);
  await button(page, 'Brush').click();
  await button(page, 'Go on drawing it').click();
  await clickEach(page, [10, 50], [10, 10]);
  await expectRegion(page, inTriangle);
});

test("a polygon's points move, also after closing and after other edits", async ({ page }) => {
  // Some browsers add noise to what is read back from a canvas, so a grip must not depend on it.
  await page.evaluate(() => {
    CanvasRenderingContext2D.prototype.getImageData = () => {
      throw new Error('The canvas was read back.');
    };
  });
  await page.keyboard.press('p');
  await clickEach(page, [10, 10], [90, 30], [30, 60]);
  await dragThrough(page, [90, 30], [70, 50]);
  await page.keyboard.press('Enter');
  await dragThrough(page, [30, 60], [10, 50]);
  await expectRegion(page, inTriangle);
  await button(page, 'Invert').click();
  await dragThrough(page, [70, 50], [70, 10]);
  await dragThrough(page, [10, 50], [10, 30]);
  await dragThrough(page, [40, 20], [70, 30]);
  await expectRegion(page, (x, y) => !inBox([10, 10], [70, 30])(x, y));
});

test("the wand's options revise its last click, as one step to undo", async ({ page }) => {
  await page.keyboard.press('w');
  await clickAt(page, [32, 32]);
  await expectRegion(page, inCore);
  await page.getByLabel('Tolerance, %', { exact: true }).fill('20');
  await expectRegion(page, inHalo);
  await page.getByLabel('Connected').uncheck();
  await expectRegion(page, (x, y) => inHalo(x, y) || inPatch(x, y));
  await button(page, 'Undo').click();
  await expectPixels(page, WHOLE);
});

test('the threshold finds its own level, and follows the slider', async ({ page }) => {
  await page.keyboard.press('t');
  await clickAt(page, [32, 32]);
  await expectRegion(page, (x, y) => inHalo(x, y) || inPatch(x, y));
  await page.getByLabel('Cut-off', { exact: true }).fill('180');
  await expectRegion(page, (x, y) => inCore(x, y) || inPatch(x, y));
  await button(page, 'Below').click();
  await expectPixels(page, WHOLE);
  await expectAccessible(page);
});

test('each command changes the region, and undo and redo retrace them', async ({ page }) => {
  await page.keyboard.press('r');
  await dragThrough(page, [10, 10], [40, 30]);
  await dragThrough(page, [60, 50], [62, 51]);
  await page.keyboard.press('x');
  await dragThrough(page, [20, 15], [25, 20]);
  await page.getByText('Grow, smooth and clean up').click();
  await page.getByLabel('Specks under').fill('3');
  const steps = {
    'Fill holes': 30 * 20 + 2,
    'Remove specks': 30 * 20,
    Shrink: 28 * 18,
    Smooth: 28 * 18 - 4,
    Grow: 30 * 20 - 12,
    Invert: WHOLE - (30 * 20 - 12),
    'Select all': WHOLE,
  };
  for (const [command, pixels] of Object.entries(steps)) {
    await button(page, command).click();
    await expectPixels(page, pixels);
  }
  for (let i = 0; i < 4; i++) await page.keyboard.press('ControlOrMeta+z');
  await expectPixels(page, steps.Shrink);
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expectPixels(page, steps.Smooth);
  await page.keyboard.press('ControlOrMeta+y');
  await expectPixels(page, steps.Grow);
  await button(page, 'Clear').click();
  await expectPixels(page, WHOLE);
  await expect(button(page, 'Redo')).toBeDisabled();
});

test('the keyboard alone aims the wand and clicks', async ({ page }) => {
  await stage(page).focus();
  await page.keyboard.press('w');
  const [centre] = await toPage(page, [48, 32]);
  while ((await toPage(page, [40, 32]))[0] < centre) await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('c');
  await expectRegion(page, inCore);
});

test('a region is typed as numbers, and a mistake is explained', async ({ page }) => {
  await page.keyboard.press('n');
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Left')).toBeFocused();
  await page.keyboard.type('5');
  for (const number of ['6', '80', '50']) {
    await page.keyboard.press('Tab');
    await page.keyboard.type(number);
  }
  await page.keyboard.press('Enter');
  await expectPixels(page, 80 * 50);

  await page.keyboard.press('n');
  await dialog.getByLabel('Shape', { exact: true }).selectOption('Polygon');
  await dialog.getByLabel('Corners').fill('200, 10\n300, 10\n300, 50');
  await button(page, 'Subtract').click();
  await expect(dialog.getByRole('alert')).toContainText('96 wide and 64 high');
  await expectAccessible(page);
  await dialog.getByLabel('Corners').fill('10, 10\n70, 50\n10, 50');
  await button(page, 'Subtract').click();
  await expectRegion(page, (x, y) => inBox([5, 6], [85, 56])(x, y) && !inTriangle(x, y));
});
