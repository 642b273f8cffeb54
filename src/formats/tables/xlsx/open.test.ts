import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { read } from '../../../testing/tables.ts';

/** Written by XlsxWriter: a sheet of notes, then a titled table with dates, formats and a formula. */
const workbook = new Uint8Array(readFileSync(new URL('../fixtures/cases.xlsx', import.meta.url)));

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

/** A workbook of one sheet, whose cells have no addresses. `[value, format]` is a styled number. */
function written(
  rows: (string | number | [number, string])[][],
  merges: string[] = [],
  properties = '',
) {
  const formats: string[] = [];
  const cell = (value: (typeof rows)[0][0]) => {
    if (Array.isArray(value))
      return `<x:c s="${formats.push(value[1])}"><x:v>${value[0]}</x:v></x:c>`;
    if (typeof value === 'number') return `<x:c><x:v>${value}</x:v></x:c>`;
    if (value.startsWith('#')) return `<x:c t="e"><x:f>1/0</x:f><x:v>${value}</x:v></x:c>`;
    return `<x:c t="inlineStr"><x:is><x:r><x:t>${value}</x:t></x:r><x:rPh><x:t>z</x:t></x:rPh></x:is></x:c>`;
  };
  const cells = rows.map((row) => `<x:row>${row.map(cell).join('')}</x:row>`).join('');
  const each = (write: (id: number, code: string) => string) =>
    formats.map((code, at) => write(200 + at, code)).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheet name="S" r:id="a"/></workbook>`,
    'xl/_rels/workbook.xml.rels':
      '<R><Relationship Id="a" Type="t/worksheet" Target="/xl/s.xml"/></R>',
    'xl/s.xml': `<x:w>${cells}${merges.map((ref) => `<x:mergeCell ref="${ref}"/>`).join('')}</x:w>`,
    'xl/styles.xml': `<s>${each((id, code) => `<numFmt numFmtId="${id}" formatCode='${code}'/>`)}<cellXfs><xf numFmtId="0"/>${each((id) => `<xf numFmtId="${id}"/>`)}</cellXfs></s>`,
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}

const BODY = [
  ['A', 1, 2, 3, 5],
  ['B', 9, 6, 7, 8],
];

test.each([
  [
    'words',
    [
      ['k', 'x', '', 'z'],
      ['', 'a', 'b', 'a', 'b'],
    ],
    ['A1:A2', 'B1:C1', 'D1:E1'],
    'x a,x b,z a,z b',
  ],
  [
    'years',
    [
      ['k', 2020, '', 2021],
      ['', 'a', 'b', 'a', 'b'],
    ],
    ['B1:C1', 'D1:E1'],
    '2020 a,2020 b,2021 a,2021 b',
  ],
  [
    'numbered columns',
    [
      ['', 'x', '', 'z'],
      ['k', 1, 2, 1, 2],
    ],
    ['B1:C1', 'D1:E1'],
    'x 1,x 2,z 1,z 2',
  ],
  [
    'one that stands alone',
    [
      ['k', 'x', '', '', 'z'],
      ['', 'a', 'b', 'c'],
    ],
    ['B1:D1', 'E1:E2'],
    'x a,x b,x c,z',
  ],
  ['a title', [['Yields'], ['k', 'a', 'b', 'c', 'd']], ['A1:E1'], 'a,b,c,d'],
  ['nothing below', [['k', 'x', '', 'z']], ['B1:C1', 'D1:E1'], 'x,x,z,z'],
])('merged headings: %s', async (_, top, merges, headings) => {
  const { lines } = await read(written([...top, ...BODY], merges));
  expect(lines).toEqual([headings.split(','), ...BODY]);
});

test('a merged label holds for all its rows', async () => {
  const rows = [
    ['farm', 'field', 'a', 'b'],
    ['North', 'A', 1, 2],
    ['', 'B', 3, 4],
    ['S', 'A', 5, 6],
  ];
  expect((await read(written(rows, ['A2:A3']))).lines[2]).toEqual(['North, B', 3, 4]);
});

test.each([
  [44256 + 1 / 24, 'd/m/yy h:mm', '', '2021-03-01T01:00:00'],
  [44256.99999999999, 'yyyy-mm-dd', '', '2021-03-02'],
  [42794, '[$-409]d-mmm-yy;@', 'date1904="true"', '2021-03-01'],
  [0.0416666666, 'h:mm AM/PM', '', '01:00:00'],
  [1.5, '[h]:mm', '', '36:00:00'],
  [1.5, '0.0 "days"', '', '1.5'],
])('%d as %s %s', async (days, format, properties, label) => {
  const { lines } = await read(
    written(
      [
        ['k', [days, format]],
        ['A', 1],
      ],
      [],
      properties,
    ),
    { header: 1 },
  );
  expect(lines[0]).toEqual([label]);
});

test('errors are missing, with a note that names them', async () => {
  const { lines, notes } = await read(
    written([['k', 'a', 'b', 'c', 'd'], ...BODY, ['C', '#REF!', 1, '#NUM!', 2]]),
  );
  expect(lines[3]).toEqual(['C', NaN, 1, NaN, 2]);
  expect(notes).toContain('"#REF!" and "#NUM!" are read as missing');
});

test('a hidden sheet is read only by name', async () => {
  const parts = unzipSync(workbook);
  const list = strFromU8(parts['xl/workbook.xml']).replace('name="Cases"', '$& state="veryHidden"');
  const hidden = zipSync({ ...parts, 'xl/workbook.xml': strToU8(list) });
  expect((await read(hidden)).notes).toMatch(/Sheet "Other" was read.* the hidden sheet "Cases"/);
  expect((await read(hidden, { sheet: 'Cases' })).lines).toHaveLength(4);
});
