import type { Page } from '@playwright/test';
import { hiddenCells, hideCells, type NumberTable } from '../src/testing/hidden-cells.ts';
import { plant, withNoise } from '../src/testing/planted.ts';
import {
  button,
  dropFiles,
  expect,
  expectAccessible,
  exportFile,
  fitted,
  showView,
  test,
} from './support/app.ts';

const truth = plant({ rows: 120, columns: 10, rank: 2, level: 20, draw: withNoise(0.2) });
const notice = (page: Page, text: string) => page.locator('.notice', { hasText: text });

async function openTable(page: Page, { rows, columns, values }: NumberTable) {
  const lines = Array.from({ length: rows }, (_, row) =>
    [`plot ${row + 1}`, ...values.subarray(row * columns, (row + 1) * columns)].join(),
  );
  const text = [['plot', ...'abcdefghij'].join(), ...lines].join('\n').replaceAll('NaN', '');
  await dropFiles(page, { name: 'plots.csv', bytes: new TextEncoder().encode(text) });
  await page.getByRole('dialog').getByLabel('Family', { exact: true }).selectOption('normal');
  await page.getByRole('dialog').getByLabel('Model', { exact: true }).selectOption('covariance');
  await button(page, 'Import table').click();
  await fitted(page);
}

test('filled cells are marked and listed, with their intervals and their error', async ({
  page,
}) => {
  const gappy = hideCells(truth, 0.15, 1);
  const hidden = hiddenCells(truth, gappy);
  await openTable(page, gappy);
  await showView(page, 'Completed');
  await expect(page.getByRole('heading', { name: `${hidden.length} cells filled` })).toBeVisible();
  const errors = page.getByRole('figure', { name: 'Error on hidden cells' }).locator('dd');
  const [ours, means] = (await errors.allInnerTexts()).map(Number);
  expect(ours).toBeLessThan(0.6 * means);

  const grid = page.getByRole('table', { name: 'Completed table' });
  const first = grid.locator('[data-filled]').first();
  expect(Math.abs(Number(await first.innerText()) - truth.values[hidden[0]])).toBeLessThan(1);
  await first.hover();
  await expect(page.getByText(/with a 90% interval of [\d.]+ to [\d.]+/)).toBeVisible();
  await expectAccessible(page);

  await button(page, 'Later cells').click();
  const last = page.getByRole('table', { name: 'Filled cells' }).getByRole('row').last();
  await last.getByRole('button').click();
  const chosen = grid.locator('[data-chosen]');
  await expect(chosen).toBeInViewport();
  await expect(chosen).toHaveText(await last.getByRole('cell').first().innerText());

  const { bytes } = await exportFile(page, 'Filled cells');
  const lines = new TextDecoder().decode(bytes).trim().split('\n');
  expect(lines).toHaveLength(hidden.length + 1);
  expect(Number(lines.at(-1)!.split(',')[2])).toBeCloseTo(Number(await chosen.innerText()), 1);
});

test("a warning's button carries out its remedy", async ({ page }) => {
  const values = truth.values.map((value, cell) => {
    if (cell === 42) return 4321.5;
    return cell % 10 === 9 ? 1000 * truth.values[cell - 1] : value;
  });
  await openTable(page, { ...truth, values });
  await expect(notice(page, 'The value 4321.5 at row "plot 5", column "c"')).not.toContainText(
    '--',
  );
  await button(page, 'Leave the cell out').click();
  await expect(page.getByRole('status')).toContainText('1,199 cells');
  await expect(notice(page, '4321.5')).toHaveCount(0);

  await button(page, 'Use the correlation model').click();
  await expect(notice(page, 'differ in scale')).toHaveCount(0);
  await expect(notice(page, 'repeated in columns "i" and "j"')).toBeVisible();
  await button(page, 'Leave the second out').click();
  await expect(page.getByRole('status')).toContainText('1,079 cells');
  await expect(notice(page, 'repeated')).toHaveCount(0);

  await button(page, 'Undo').click();
  await expect(page.getByRole('status')).toContainText('1,199 cells');
});
