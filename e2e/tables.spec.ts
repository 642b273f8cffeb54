import type { Page } from '@playwright/test';
import { gzipSync } from 'node:zlib';
import { dataPath, hasData, readData } from '../src/testing/data.ts';
import { read } from '../src/testing/tables.ts';
import {
  button,
  clickAt,
  downloadFrom,
  dropFiles,
  expect,
  expectAccessible,
  exportFile,
  fitted,
  showView,
  test,
} from './support/app.ts';
import { decode } from './support/pictures.ts';

const dialog = (page: Page) => page.getByRole('dialog');
const field = (page: Page, label: string) => dialog(page).getByLabel(label, { exact: true });
const plot = (page: Page, name: string) => page.getByRole('figure', { name, exact: true });
const textFile = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
const exportedLines = async (page: Page, label: string) =>
  (await read((await exportFile(page, label)).bytes)).lines;

async function fixRank(page: Page, rank: number) {
  await page.getByLabel('Choose rank').selectOption('fixed');
  await page.getByLabel('Rank value').fill(String(rank));
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toHaveText(new RegExp(`^Rank ${rank},`));
}

test("the raw Johns Hopkins file becomes the paper's table and plots", async ({ page }) => {
  test.skip(!hasData, 'Set FPCA_DATA to the folder of the real data.');
  await dropFiles(page, dataPath('covid/time_series_covid19_confirmed_global.csv'));
  await field(page, 'Sum rows by').selectOption('Country/Region');
  await field(page, 'Drop rows').selectOption('China');
  await field(page, 'From column').selectOption('2020-05-01');
  await field(page, 'To column').selectOption('2021-08-02');
  await field(page, 'Largest rows').fill('110');
  await field(page, 'Turn cumulative counts into changes').check();
  await field(page, 'Negatives').selectOption('missing');
  await expect(dialog(page)).toContainText('110 rows × 459 columns, 30 missing cells');
  await expect(dialog(page)).toContainText('Treated 30 negative values as missing');
  await expect(field(page, 'Family')).toHaveValue('quasipoisson');
  await button(page, 'Import table').click();

  const explained = page.getByRole('row', { name: 'Explained' }).getByRole('cell');
  for (const [rank, least] of [
    [1, 81.4],
    [2, 88.1],
    [3, 92.1],
    [9, 98.2],
  ]) {
    await fixRank(page, rank);
    expect(parseFloat(await explained.innerText())).toBeGreaterThanOrEqual(least);
  }
  expect(await fitted(page)).toBe('Rank 9, 50,460 cells');
  const daily = await read(readData('covid/daily_110x459.csv'));
  expect(JSON.stringify(await exportedLines(page, 'Prepared table'))).toBe(
    JSON.stringify(daily.lines),
  );

  const components = plot(page, 'Components along the columns');
  await expect(components).toContainText(/PC1 \(81\.\d%\).*PC9/);
  await expect(components).toContainText(/Jan\s*2021/);
  await plot(page, 'Scores').getByLabel('Component').selectOption('PC1');
  await expect(plot(page, 'Scores').locator('text').first()).toHaveText(/US|India/);
  await expect(plot(page, 'Scree')).toContainText(/98\.\d%/);
  await expect(plot(page, 'Biplot').locator('circle')).toHaveCount(110);
  const row = plot(page, 'Observed and fitted');
  await row.getByLabel('Row', { exact: true }).selectOption('India');
  await expect(row.locator('circle', { hasText: '2021-05-06' })).toContainText('Observed 414,188');
});

test('a pasted table is corrected, and a cell that is left out is predicted', async ({ page }) => {
  const text =
    'k\tdose\ta\tb\tc\nA\t7\t1.000\t2.000\t3.000\nB\t9\t2.000\t4.000\t99.000\n=C\t8\t3.000\tlost\t9.000\nD\t1\t4.000\t8.000\t12.000\n';
  await page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
  await expect(dialog(page).getByRole('alert')).toHaveText(
    /Line 4, column "b": "lost" is not a number/,
  );
  await expect(button(page, 'Import table')).toBeDisabled();
  await dialog(page).getByText('Spelling').click();
  await expectAccessible(page);
  await field(page, 'Also missing').fill('lost');
  await field(page, 'Decimal mark').selectOption('comma');
  await field(page, 'dose holds').selectOption('Leave out');
  await field(page, 'Family').selectOption('normal');
  await field(page, 'Model').selectOption('simple');
  await button(page, 'Import table').click();
  await fixRank(page, 1);
  expect(await fitted(page)).toBe('Rank 1, 11 cells');

  await showView(page, 'Region');
  await clickAt(page, [0.5, 0.5]);
  await button(page, 'Brush').click();
  await clickAt(page, [2.5, 1.5]);
  await expect(page.getByRole('status')).toHaveText('Rank 1, 10 cells');
  expect(await exportedLines(page, 'Completed table')).toEqual([
    ['a', 'b', 'c'],
    ['A', 1000, 2000, 3000],
    ['B', 2000, 4000, expect.closeTo(6000, -2)],
    ['=C', 3000, expect.closeTo(6000, -2), 9000],
    ['D', 4000, 8000, 12000],
  ]);
  const loadings = (await exportedLines(page, 'Loadings')).slice(1).map(([, value]) => value);
  expect(loadings).toEqual([1, 2, 3].map((part) => expect.closeTo(part / Math.sqrt(14), 2)));

  await expect(page.getByText('Autosaved', { exact: true })).toBeVisible();
  await page.reload();
  await button(page, 'Reading and steps…').click();
  await field(page, 'Negatives').selectOption('zero');
  await button(page, 'Import table').click();
  await expect(dialog(page)).toHaveCount(0);
  expect(await fitted(page)).toBe('Rank 1, 10 cells');
});

test('a long table opens, and a value that the family cannot take is named', async ({ page }) => {
  const lines = 'n,from,to\n1,10,7\n-2,10,8\n3,20,7\n4,20,8\n';
  await dropFiles(page, textFile('trips.csv', lines));
  await field(page, 'Shape').selectOption('long');
  await field(page, 'Values from').selectOption('n');
  await field(page, 'Rows from').selectOption('from');
  await expect(dialog(page)).toContainText('2 rows × 2 columns');
  await field(page, 'Family').selectOption('poisson');
  await button(page, 'Import table').click();
  await expect(page.getByRole('alert')).toContainText(/Row "10", column "8": .*-2/);
});

test('a table opens on its plots, as the model that it calls for, coloured by a label', async ({
  page,
}) => {
  const kinds = [
    'WESTERN MOUNTAIN MEADOW',
    'Eastern coastal marsh',
    '北海道の湿原と森林',
    'Lowland heath',
    'Upland bog',
  ];
  const rows = Array.from({ length: 40 }, (_, at) => {
    const [a, b] = [(at % 5) + Math.sin(at * at), Math.cos(3 * at)];
    return [
      kinds[at % 5],
      at % 2 ? 'wet' : 'dry',
      ...[a, 900 * (a + b), b, a - b, b + a / 2].map(
        (value, column) => value * (1 + Math.sin(at * (column + 7)) / 50),
      ),
    ];
  });
  await dropFiles(page, textFile('plots.csv', ['habitat,soil,a,mass,b,c,d', ...rows].join('\n')));
  await expect(field(page, 'Model')).toHaveValue('correlation');
  await expect(dialog(page)).toContainText('"mass" varies');
  await button(page, 'Import table').click();
  await fixRank(page, 2);
  await expect(plot(page, 'Scree').locator('title', { hasText: 'PC4' })).toHaveCount(1);

  const shown = await plot(page, 'Loadings').locator('title', { hasText: 'mass' }).textContent();
  const exported = (await exportedLines(page, 'Loadings')).find(([label]) => label === 'mass')!;
  expect(parseFloat(shown!.split(': ')[1].replace('−', '-'))).toBeCloseTo(exported[1] as number, 2);

  const biplot = plot(page, 'Biplot');
  const colours = () =>
    biplot
      .locator('circle')
      .evaluateAll((dots) => new Set(dots.map((dot) => dot.getAttribute('fill'))).size);
  expect(await colours()).toBe(5);
  await page.setViewportSize({ width: 360, height: 740 });
  const overflow = () =>
    biplot.evaluate((figure) => {
      const { left, right } = figure.getBoundingClientRect();
      const boxes = [...figure.querySelectorAll('text')].map((text) =>
        text.getBoundingClientRect(),
      );
      return boxes.filter((box) => box.left < left || box.right > Math.min(right, 360)).length;
    });
  await expect.poll(overflow).toBe(0);
  await biplot.getByLabel('Colour by').selectOption('soil');
  await expect.poll(colours).toBe(2);
});

test('the status bar gives the error, and leads to a warning below the fold', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 560 });
  const rows = Array.from({ length: 40 }, (_, at) => {
    const [a, b] = [Math.sin(at * at), Math.cos(3 * at)];
    return [a, at === 7 ? 4321 : 20 + b, a + b, a - b];
  });
  await dropFiles(page, textFile('typo.csv', ['a,b,c,d', ...rows].join('\n')));
  await button(page, 'Import table').click();
  await fitted(page);
  const rmse = page.getByRole('row', { name: 'RMSE' }).getByRole('cell');
  await expect(page.locator('.read-out')).toContainText(`RMSE ${await rmse.innerText()}`);
  const warning = page.getByRole('group', { name: 'Warnings' }).getByText('The value 4321');
  await expect(warning).toBeVisible();
  await expect(warning).not.toBeInViewport();
  await page.getByRole('button', { name: /^\d warnings?$/ }).click();
  await expect(warning).toBeInViewport();
});

test('a guess is overruled by the button on its note, and the choice is saved', async ({
  page,
}) => {
  await dropFiles(
    page,
    textFile('birds.csv', 'site,bird,n\nA,x,1\nA,y,2\nB,x,3\nB,z,-999\nC,y,4\n'),
  );
  await expect(dialog(page)).toContainText('5 missing cells');
  await button(page, 'Read absent cells as zero').click();
  await expect(dialog(page)).toContainText('1 missing cell');
  await button(page, 'Keep -999 as data').click();
  await expect(dialog(page)).toContainText('0 missing cells');
  await button(page, 'Import table').click();
  await fitted(page);
  await expect(page.getByText('Autosaved', { exact: true })).toBeVisible();
  await page.reload();
  await button(page, 'Reading and steps…').click();
  await expect(dialog(page)).toContainText('3 rows × 3 columns, 0 missing cells');
});

test("10x Genomics' three files open as one table, whose columns can be chosen", async ({
  page,
}) => {
  const matrix = '%%MatrixMarket matrix coordinate integer general\n2 3 2\n1 1 4\n2 3 1\n';
  await dropFiles(
    page,
    { name: 'matrix.mtx.gz', bytes: gzipSync(matrix) },
    textFile('genes.tsv', 'G1\nG2\n'),
    textFile('barcodes.tsv', 'AA-1\nCC-1\nGG-2\n'),
  );
  await expect(dialog(page)).toContainText('2 rows × 3 columns, 0 missing cells');
  await field(page, 'Columns to fit').fill('*-1');
  await expect(dialog(page)).toContainText('2 rows × 2 columns');
});

test('the sample shows every plot, which save as SVG and PNG', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByText('US births').click();
  const rank = /^Rank (\d+), 780 cells$/.exec(await fitted(page))![1];
  await expect(page.locator('figure [role=img] > svg')).toHaveCount(7);
  await expect(plot(page, 'Choice of rank')).toContainText(`Rank ${rank}`);

  const save = (format: string) =>
    downloadFrom(page, plot(page, 'Biplot').getByRole('button', { name: format }));
  const svg = await save('SVG');
  expect(svg.name).toBe('US births_biplot.svg');
  expect(new TextDecoder().decode(svg.bytes)).toMatch(/^<svg xmlns=.*>2013<.*<\/svg>$/s);
  expect(new TextDecoder().decode(svg.bytes)).not.toContain('var(');
  const { width, channels } = await decode(await save('PNG'));
  const red = channels[0].values;
  expect([width, red[0]]).toEqual([1800, 255]);
  expect(red.filter((value) => value < 128).length).toBeGreaterThan(5000);
  await expectAccessible(page);
});
