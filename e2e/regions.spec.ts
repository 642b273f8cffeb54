import { textBytes } from '../src/formats/bytes.ts';
import {
  button,
  clickAt,
  downloadFrom,
  dragThrough,
  dropFiles,
  expect,
  expectAccessible,
  fitted,
  pickFiles,
  showView,
  test,
} from './support/app.ts';
import { colourOnScreen, greyFile } from './support/pictures.ts';
import { clickEach, expectPixels, expectRegion, inBox, openScene } from './support/regions.ts';
import { drawBox } from './support/work.ts';

test.use({ viewport: { width: 1280, height: 720 } });

const view = (page, name) =>
  page.getByRole('radiogroup', { name: 'View' }).getByLabel(name, { exact: true });
const names = (page) =>
  page.getByRole('list', { name: 'Regions' }).locator('.region-name > :first-child');

test('every polygon stays editable, also in a project, and the picture stays readable', async ({
  page,
}) => {
  await openScene(page);
  await button(page, 'Polygon').click();
  await clickEach(page, [10, 10], [30, 10], [30, 40], [10, 30], [10, 10]);
  await expectPixels(page, 500);
  await expect(view(page, 'Region')).toBeChecked();
  expect(await colourOnScreen(page, [78, 20])).toEqual([200, 200, 200]);
  await clickEach(page, [50, 40], [70, 40], [80, 50], [70, 60], [50, 60], [50, 40]);
  await expectPixels(page, 1000);

  await showView(page, 'Fill in');
  await showView(page, 'Reconstruction');
  await expect(button(page, 'Polygon')).toHaveAttribute('aria-pressed', 'true');
  await dragThrough(page, [30, 40], [30, 30]);
  await expectPixels(page, 900);
  expect(await colourOnScreen(page, [78, 20])).toEqual([200, 200, 200]);

  const project = await downloadFrom(page, button(page, 'Save project'));
  await button(page, 'Clear').click();
  await dropFiles(page, project);
  await expectPixels(page, 900);
  await clickAt(page, [80, 50]);
  await page.keyboard.press('Delete');
  await expectRegion(
    page,
    (x, y) => inBox([10, 10], [30, 30])(x, y) || inBox([50, 40], [70, 60])(x, y),
  );
  await clickAt(page, [20, 30]);
  await dragThrough(page, [20, 30], [20, 50]);
  await expectPixels(page, 1000);
  await button(page, 'Undo').click();
  await expectPixels(page, 800);
});

test('regions are named, hidden and deleted with undo, and compared together or apart', async ({
  page,
}) => {
  await openScene(page);
  await drawBox(page, [66, 6], [90, 34]);
  await button(page, 'New region').click();
  await drawBox(page, [10, 12], [50, 52]);
  await expectPixels(page, 672 + 1600);
  await button(page, 'Rename Region 1').click();
  await page.keyboard.type('=Patch');
  await page.keyboard.press('Enter');
  await button(page, 'Hide Region 2').click();
  await expectPixels(page, 672);
  await button(page, 'Delete =Patch').click();
  await expectPixels(page, 96 * 64);
  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  await expect(names(page)).toHaveText(['=Patch', 'Region 2']);

  await page.getByLabel('A fit for each').check();
  // A patch on a flat ground is of rank 2, and its mean is 40 + 160 * 320 / 672.
  const figures = page.getByRole('table', { name: 'Figures by region' });
  await expect(figures.getByRole('row').nth(1)).toHaveText(/=Patch116\.2.*100\.0%2$/);
  await expect(figures).toBeInViewport({ ratio: 1 });
  await expect(button(page, 'Invert')).toBeInViewport();
  const { bytes } = await downloadFrom(page, button(page, 'Save the figures as CSV'));
  expect(new TextDecoder().decode(bytes)).toMatch(/\n1,'=Patch,672,116\.19.*\n2,Region 2,1600,/);
  await showView(page, 'Reconstruction');
  expect(await colourOnScreen(page, [78, 20])).toEqual([200, 200, 200]);
  await expectAccessible(page, '.inspector');

  await button(page, 'Undo').click();
  await expect(names(page)).toHaveText(['Region 1', 'Region 2']);
});

test("a mask's labels become regions, without its background, and a guess can be overruled", async ({
  page,
}) => {
  const size = { width: 12, height: 8 };
  const image = greyFile('scan.png', (x, y) => x * y, size);
  const labelAt = (x, y) => (y < 2 || y > 5 || x % 6 < 2 || x % 6 > 4 ? 255 : x < 6 ? 1 : 2);
  await pickFiles(page, image, greyFile('scan_mask.png', labelAt, size));
  await expect(page.getByLabel('Label 255')).not.toBeChecked();
  await button(page, 'Use as the region').click();
  await expect(names(page)).toHaveText(['Label 1', 'Label 2']);
  await expectPixels(page, 24);

  await pickFiles(page, image, {
    name: 'runs.csv',
    bytes: textBytes('ImageId,EncodedPixels\nscan.png,1 3 9 3'),
  });
  await button(page, 'Read along the rows').click();
  await button(page, 'Use as the region').click();
  await fitted(page);
  await button(page, 'Split up').click();
  await expect(names(page)).toHaveText(['Part 1', 'Part 2']);
});
