import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { read } from '../../testing/tables.ts';

/** Written by XlsxWriter: a sheet of notes, then a titled table with dates, formats and a formula. */
const workbook = new Uint8Array(readFileSync(new URL('fixtures/cases.xlsx', import.meta.url)));

function edited(from: string, to: string) {
  const parts = unzipSync(workbook);
  const path = 'xl/worksheets/sheet2.xml';
  return zipSync({ ...parts, [path]: strToU8(strFromU8(parts[path]).replaceAll(from, to)) });
}

test('the sheet with the most numbers is read, by its values and not their looks', async () => {
  const { lines, notes } = await read(workbook);
  expect(lines).toEqual([
    ['2020-05-01', '2020-05-02', '2020-05-13'],
    ["Côte d'Ivoire", 1234567, 0, 2.5],
    ['Korea, South', -3, NaN, 1000],
    ['Curaçao', 7, 8, 9],
  ]);
  expect(notes).toContain('Sheet "Cases" was read');
});

test('another sheet can be chosen', async () => {
  const { lines } = await read(workbook, { sheet: 'Other' });
  expect(lines).toEqual([
    ['a', 'b'],
    ['p', 1, 0],
    ['q', 0, 1],
  ]);
  await expect(read(workbook, { sheet: 'Deaths' })).rejects.toThrow('"Notes", "Cases" and "Other"');
});

test('one far-away cell is refused before the sheet is filled in', async () => {
  await expect(read(edited('r="E6"', 'r="XFD1048576"'))).rejects.toThrow('the limit is');
});

test('other archives and old workbooks are refused with a remedy', async () => {
  await expect(read(zipSync({ 'a.txt': strToU8('1,2') }))).rejects.toThrow('not an xlsx workbook');
  await expect(read(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0))).rejects.toThrow('old xls workbook');
});
