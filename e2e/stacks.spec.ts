import { unzipSync } from 'fflate';
import { readStack } from '../src/formats/stacks/read-stack.ts';
import { writeMaskPng, writePng } from '../src/formats/write/png.ts';
import { writeFloatTiff } from '../src/formats/write/tiff.ts';
import { createRandom } from '../src/fpca/random.ts';
import { maskWhere } from '../src/testing/masks.ts';
import { STACK_FILES } from '../src/testing/stacks/index.ts';
import {
  button,
  dragThrough,
  dropFiles,
  expect,
  expectAccessible,
  exportFile,
  fitted,
  showView,
  test,
  toPage,
} from './support/app.ts';

const [width, height] = [60, 40];
const planeOf = (value: (x: number, y: number) => number) =>
  new Float32Array(width * height).map((_, i) => value(i % width, Math.floor(i / width)));

test('bands: the components follow the region, and the work is kept', async ({ page }) => {
  // One spectrum on the left, and two more on the right.
  const { normal } = createRandom(1);
  const planes = [1, 2, 3, 4, 5, 6, 7, 8].map((band) =>
    planeOf(
      (x, y) =>
        band * y + (x < 30 ? 0 : Math.sin(band) * x + (band % 3) * (y % 7)) + 0.01 * normal(),
    ),
  );
  await dropFiles(page, { name: 'scene.tif', bytes: writeFloatTiff({ width, height, planes }) });
  expect(await fitted(page)).toBe('Rank 3, 2,400 pixels');

  await page.getByRole('slider', { name: 'Frame' }).fill('5');
  await page.mouse.move(...(await toPage(page, [3.5, 10.5])));
  await expect(page.getByRole('img', { name: 'Series at x 3, y 10' })).toBeVisible();
  await expect(page.getByText(/^Fitted (50|49\.9)/)).toBeVisible();
  await button(page, 'Rectangle').click();
  await dragThrough(page, [2, 2], [10, 10], [22, 32]);
  await expect(page.getByRole('status')).toHaveText('Rank 1, 600 pixels');

  await showView(page, 'Composite');
  await page.getByLabel('Green').selectOption('Band 2');
  await expect(page.getByText('Autosaved')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('status')).toHaveText('Rank 1, 600 pixels');
  await expect(page.getByLabel('Green')).toHaveValue('1');
  await showView(page, 'Components');
  await expect(page.getByRole('img', { name: 'Loadings of component 1' })).toBeVisible();
  await expectAccessible(page, 'main');

  await button(page, 'Fit alone').click();
  await expect(page.getByRole('banner')).toContainText('scene, Band 5');
  await expect(page.getByRole('status')).toContainText('600 pixels');
  await button(page, 'Back to the stack').click();
  await expect(page.getByRole('banner')).toContainText('8 bands of 60 × 40');
});

test('gaps: a NetCDF 4 file is read north up and filled', async ({ page }) => {
  await dropFiles(page, { name: 'heat.nc', bytes: STACK_FILES['hdf5-packed.nc'] });
  await fitted(page);
  await expect(page.getByText('2020-02-28').first()).toBeVisible();
  await showView(page, 'Gaps');
  await expect(page.getByLabel('Figures of the fill')).toContainText('Cells filled1');
  const { name, bytes } = await exportFile(page, 'All frames, filled');
  const { frames } = (await readStack(bytes, { name })).stack;
  expect([frames[0][0], frames[3][34]]).toEqual([0, 346]);
  expect(frames[1][2 * 7 + 3]).toBeCloseTo(123, 1);
});

test('a cohort: the odd image ranks first, and a table colours the scores', async ({ page }) => {
  const numbers = [1, 2, 3, 4, 5, 6, 7];
  const files = numbers.flatMap((n) => {
    const spot = (x: number, y: number) => (n === 4 && Math.hypot(x - 25, y - 20) < 5 ? 80 : 0);
    const planes = [new Uint8Array(planeOf((x, y) => 10 * n + ((n % 3) * y) / 2 + spot(x, y)))];
    const mask = maskWhere({ width, height }, (x, y) => x >= n && x < 45 + n && y >= 4);
    return [
      { name: `p${n}.png`, bytes: writePng({ width, height, planes }) },
      { name: `p${n}_mask.png`, bytes: writeMaskPng(mask) },
    ];
  });
  await dropFiles(page, ...files);
  await button(page, 'Open as a stack').click();
  await expect(page.getByRole('banner')).toContainText('7 images of 45 × 36');
  const ranking = page.getByRole('list', { name: 'Least explained' });
  await expect(ranking.getByRole('button').first()).toContainText('p4.png');

  const table = ['id,ward', ...numbers.map((n) => `p${n},${n < 3 ? 'east' : 'west'}`)].join('\n');
  await dropFiles(page, { name: 'wards.csv', bytes: new TextEncoder().encode(table) });
  await expect(page.getByRole('list', { name: 'ward' })).toHaveText('east (2)west (5)');
  await page.locator('circle', { hasText: 'p7.png' }).click();
  await expect(page.getByRole('figure', { name: 'Chosen image' })).toContainText('p7.png');
  await expectAccessible(page, 'main');
  expect(Object.keys(unzipSync((await exportFile(page, 'Arrays')).bytes))).toContain(
    'held_out_residual.npy',
  );
});

test('a DICOM series opens in order, and a NetCDF file at another depth', async ({ page }) => {
  const file = (name: string) => ({ name, bytes: STACK_FILES[name] });
  await dropFiles(page, ...[...'abcd'].map((letter) => file(`slice-${letter}.dcm`)));
  await expect(page.getByText('slice-c.dcm').first()).toBeVisible();
  await expect(page.getByRole('banner')).toContainText('4 slices of 7 × 5');
  await dropFiles(page, file('hdf5-depths.nc'));
  await page.getByLabel('Slice', { exact: true }).selectOption('2');
  await expect(page.getByText('Observed 1,023')).toBeVisible();
});
