import { describe, expect, test } from 'vitest';
import { read } from '../../testing/tables.ts';

const CLEAN = [
  ['2020-05-01', '2020-05-02', '2020-05-13'],
  ["Côte d'Ivoire", 1234567, 0, 2.5],
  ['Korea, South', -3, NaN, 1000],
  ['Curaçao', 7, 8, 9],
];
const WIDE = [
  ['country', '2020-05-01', '2020-05-02', '2020-05-13'],
  ["Côte d'Ivoire", '1234567', '0', '2.5'],
  ['Korea, South', '-3', '', '1000'],
  ['Curaçao', '7', '8', '9'],
];
const LONG = [
  ['country', 'date', 'cases'],
  ...WIDE.slice(1).flatMap(([row, ...values]) =>
    values.map((value, at) => [row, WIDE[0][at + 1], value]),
  ),
];

type Cells = string[][];

function join(cells: Cells, separator = ',') {
  const quoted = (cell: string) => (cell.includes(separator) ? `"${cell}"` : cell);
  return `${cells.map((line) => line.map(quoted).join(separator)).join('\n')}\n`;
}
const respell = (cells: Cells, spellings: Record<string, string>) =>
  cells.map((line) => line.map((cell) => spellings[cell] ?? cell));
const dates =
  (...[first, second, third]: string[]) =>
  (cells: Cells) =>
    join(respell(cells, { '2020-05-01': first, '2020-05-02': second, '2020-05-13': third }));
const numbers =
  (separator: string, ...[large, half, thousand]: string[]) =>
  (cells: Cells) =>
    join(respell(cells, { '1234567': large, '2.5': half, '1000': thousand }), separator);
const missingAs = (spelling: string) => (cells: Cells) => join(respell(cells, { '': spelling }));
const padded = (cells: Cells, ...start: string[]) => cells[0].map((_, at) => start[at] ?? '');

const REWRITES: Record<string, (cells: Cells) => string | Uint8Array> = {
  'as it is': (cells) => join(cells),
  'a byte-order mark': (cells) => `\ufeff${join(cells)}`,
  'UTF-16 with tabs': (cells) => Buffer.from(`\ufeff${join(cells, '\t')}`, 'utf16le'),
  'UTF-16, big-endian': (cells) => Buffer.from(`\ufeff${join(cells)}`, 'utf16le').swap16(),
  'Windows-1252': (cells) => Buffer.from(join(cells), 'latin1'),
  'decomposed accents': (cells) => join(cells).normalize('NFD'),
  'CR LF': (cells) => join(cells).replaceAll('\n', '\r\n'),
  'CR alone': (cells) => join(cells).replaceAll('\n', '\r'),
  'no last line end': (cells) => join(cells).slice(0, -1),
  bars: (cells) => join(cells, '|'),
  'a declared separator': (cells) => `sep=;\n${join(cells, ';')}`,
  'quotes and spaces': (cells) => cells.map((line) => `"${line.join('", "')}"`).join('\n'),
  'a separator ending each line': (cells) => join(cells.map((line) => [...line, ''])),
  'decimal commas': numbers(';', '1234567', '2,5', '1000'),
  'thousands commas': numbers(',', '1,234,567', '2.5', '1,000'),
  'thousands points': numbers(';', '1.234.567', '2,5', '1.000'),
  'thousands spaces': numbers('\t', '1\u202f234\u202f567', '2,5', '1 000'),
  'Swiss thousands': numbers(';', '1’234’567', '2.5', "1'000"),
  'Indian thousands': numbers(',', '12,34,567', '2.5', '1,000'),
  exponents: numbers(',', '1.234567E+06', '25e-1', '1e3'),
  'currency and per cent': numbers(',', '$1,234,567.00', '250%', '1000 €'),
  'a typeset minus': (cells) => join(respell(cells, { '-3': '−3' })),
  "an accountant's minus": (cells) => join(respell(cells, { '-3': '(3)' })),
  ...Object.fromEntries(
    ['NA', 'n/a', '#N/A', 'NaN', 'NULL', '?', '.', '..', '-', '#DIV/0!'].map((spelling) => [
      `missing as ${spelling}`,
      missingAs(spelling),
    ]),
  ),
  'US dates': dates('5/1/20', '5/2/20', '5/13/20'),
  'German dates': dates('01.05.2020', '02.05.2020', '13.05.2020'),
  'dates with month names': dates('1-May-20', 'May 2, 2020', '13 May 2020'),
  'dates with midnight': dates('2020/05/01 00:00:00', '2020-05-02T00:00:00Z', '2020-05-13 0:00'),
  "R's column names": dates('X5.1.20', 'X5.2.20', 'X5.13.20'),
  'a title': (cells) => `Cases, by day\n\n${join(cells)}`,
  'a padded title': (cells) => join([padded(cells, 'Cases by day'), padded(cells), ...cells]),
  'details of the export': (cells) => `Source,WHO\nVersion,3\n\n${join(cells)}`,
  comments: (cells) => `# exported today\n${join(cells)}# the end\n`,
  'empty rows': (cells) => join(cells.flatMap((line) => [line, padded(cells), []])),
  'a footnote': (cells) => `${join(cells)}\nProvisional figures\n`,
  'a total': (cells) => join([...cells, cells[0].map((_, at) => (at ? '99' : 'Total'))]),
  'labels last': (cells) => join(cells.map(([label, ...rest]) => [...rest, label])),
  'an empty margin': (cells) => join(cells.map((line) => ['', ...line])),
};

describe.each([
  ['wide', WIDE],
  ['long', LONG],
])('a %s table reads the same', (_, cells) => {
  test.each(Object.entries(REWRITES))('with %s', async (_, rewrite) => {
    expect((await read(rewrite(cells))).lines).toEqual(CLEAN);
  });
});

describe('headings and labels', () => {
  const unnamed = ['Column 1', 'Column 2', 'Column 3'];

  test.each([
    ['no header', '1,2,3\n4,5,7\n', [unnamed, ['1', 1, 2, 3], ['2', 4, 5, 7]]],
    ['spaces between cells', ' 1  2  3\n 4  5 17\n', [unnamed, ['1', 1, 2, 3], ['2', 4, 5, 17]]],
    [
      'years as headings',
      'land,2019,2020\nA,5,9\nB,3,0\n',
      [
        ['2019', '2020'],
        ['A', 5, 9],
        ['B', 3, 0],
      ],
    ],
    [
      "pandas' index",
      ',0,1,2\n0,.5,.2,7\n',
      [
        ['0', '1', '2'],
        ['0', 0.5, 0.2, 7],
      ],
    ],
    [
      "R's row names",
      'a,b\nA,1,2\nB,3,4\n',
      [
        ['a', 'b'],
        ['A', 1, 2],
        ['B', 3, 4],
      ],
    ],
    [
      'codes with leading zeros',
      'k,a,b\n007,1,2\n008,3,4\n',
      [
        ['a', 'b'],
        ['007', 1, 2],
        ['008', 3, 4],
      ],
    ],
    [
      'Namibia',
      'iso,a,b\nNA,1,2\nNO,3,4\nSE,5,6\n',
      [
        ['a', 'b'],
        ['NA', 1, 2],
        ['NO', 3, 4],
        ['SE', 5, 6],
      ],
    ],
    [
      'a row with no values',
      'k,a,b\nA,,\nB,3,4\nC,5,6\n',
      [
        ['a', 'b'],
        ['A', NaN, NaN],
        ['B', 3, 4],
        ['C', 5, 6],
      ],
    ],
    [
      'yes and no',
      'party,a,b\nR,y,n\nD,?,Yes\nD,n,n\n',
      [
        ['a', 'b'],
        ['R', 1, 0],
        ['D', NaN, 1],
        ['D', 0, 0],
      ],
    ],
    [
      'units below the headings',
      'k,a,b\n,(kg),(m)\nA,1,2\nB,3,4\n',
      [
        ['a', 'b'],
        ['A', 1, 2],
        ['B', 3, 4],
      ],
    ],
    [
      'months',
      'k,Jan 2020,Feb 2020\nA,1,2\n',
      [
        ['2020-01', '2020-02'],
        ['A', 1, 2],
      ],
    ],
  ])('%s', async (_, text, lines) => {
    expect((await read(text)).lines).toEqual(lines);
  });

  test('numbers that are not among dated columns are left out, with a note', async () => {
    const { lines, notes } = await read('land,Lat,1/22/20,1/23/20,1/24/20\nA,3.5,1,2,3\nB,9,4,5,6');
    expect(lines[1]).toEqual(['A', 1, 2, 3]);
    expect(notes).toContain('Left out as unlike the others: the column "Lat"');
  });

  test('each guess can be corrected', async () => {
    const text = 'made on,1,May\nplot,5,10\n1,-999,2\n2,3,4\n';
    const { lines } = await read(text, { header: 2, labels: ['5'], ignore: [1], missing: ['4'] });
    expect(lines).toEqual([['10'], ['-999', 2], ['3', NaN]]);
  });
});

describe('a long table', () => {
  const visits = 'site,week,count\nA,10,1\nA,2,2\nB,2.0,3\n';

  test('has its columns in order, and a cell without a line is missing', async () => {
    expect((await read(visits)).lines).toEqual([
      ['2', '10'],
      ['A', 2, 1],
      ['B', 3, NaN],
    ]);
  });

  test('takes its columns by heading or by position', async () => {
    const { lines } = await read(visits, { long: { row: 'Week', column: 1, value: '3' } });
    expect(lines).toEqual([
      ['A', 'B'],
      ['10', 1, NaN],
      ['2', 2, 3],
    ]);
  });

  test('refuses two values for a cell, unless they are to be summed', async () => {
    const repeated = `${visits}A,10,5\n`;
    await expect(read(repeated)).rejects.toThrow(
      'Lines 2 and 5 both give a value for "A" and "10"',
    );
    expect((await read(repeated, { sumRepeats: true })).lines[1]).toEqual(['A', 2, 6]);
  });

  test('joins curly and straight apostrophes, and points out other lookalikes', async () => {
    const { lines, notes } = await read("k,day,n\nd'A,1,1\nd’A,2,2\nNorth,1,3\nnorth,2,4\n");
    expect(lines[1]).toEqual(["d'A", 1, 2]);
    expect(notes).toContain('"North" on line 4 and "north" on line 5');
  });
});

describe('what is ambiguous is not guessed in silence', () => {
  test('1.234 between semicolons', async () => {
    const text = 'k;a;b\nA;1.234;2\nB;5;3\n';
    await expect(read(text)).rejects.toThrow('Line 2: "1.234" could be 1.234 or 1234');
    expect((await read(text, { decimal: 'comma' })).lines[1]).toEqual(['A', 1234, 2]);
    expect((await read(text, { decimal: 'point' })).lines[1]).toEqual(['A', 1.234, 2]);
  });

  test('01/02/2020', async () => {
    const text = 'k,01/02/2020,02/02/2020\nA,1,2\n';
    const { lines, notes } = await read(text);
    expect(lines[0]).toEqual(['01/02/2020', '02/02/2020']);
    expect(notes).toContain('could have its day or its month first');
    expect((await read(text, { dates: 'dmy' })).lines[0]).toEqual(['2020-02-01', '2020-02-02']);
  });

  test("a spreadsheet's day numbers", async () => {
    const text = 'k,43952,43953\nA,1,2\n';
    expect((await read(text)).lines[0]).toEqual(['43952', '43953']);
    expect((await read(text, { dates: 'dmy' })).lines[0]).toEqual(['2020-05-01', '2020-05-02']);
  });

  test('an empty line among rows without labels', async () => {
    expect((await read('a,b\n1,2\n,\n3,4\n')).notes).toBe('Line 3 is left out as empty.');
  });

  test.each([
    ['windows-1252', '€’', 'Café', '8092', '436166e9'],
    ['windows-1251', 'Москва', 'Нижний Новгород', 'cceef1eae2e0', 'cde8e6ede8e920cdeee2e3eef0eee4'],
    ['shift_jis', '東京都', 'さいたま市', '938c8b9e9373', '82b382a282bd82dc8e73'],
    ['euc-kr', '서울특별시', '부산', 'bcadbfefc6afbab0bdc3', 'bacebbea'],
    ['gb18030', '北京市', '浙江省', 'b1b1bea9cad0', 'd5e3bdadcaa1'],
  ])('the code page %s', async (encoding, first, second, ...labels) => {
    const rows = labels.flatMap((label) => [Buffer.from(label, 'hex'), Buffer.from(',1,2\n')]);
    const { lines, notes } = await read(Buffer.concat([Buffer.from('k,a,b\n'), ...rows]));
    expect(lines.slice(1).map(([label]) => label)).toEqual([first, second]);
    expect(notes).toContain(`is read as ${encoding}`);
  });
});

test.each([
  ['', 'The file is empty'],
  ['k,a,b\n', 'no rows of numbers'],
  ['k,a\nA,NA\nB,NA\n', 'Every value is missing'],
  ['k,a,b\nA,1,2\nB,3\nC,4,5\n', 'Line 3 has 2 cells where the table has 3'],
  ['k,a,b\nA,1,2\nB,3,4,5\nC,4,5\n', 'Line 3 has 4 cells where the table has 3'],
  ['k,a,b\nA,1,2\n"B,3,4\nC,4,5\n', 'Line 3 has a quotation mark that is not closed'],
  ['k,a,b\n"A\nA",1,2\nB,about 3,4\nC,4,5\n', 'Line 4, column "a": "about 3" is not a number'],
  ['k;a;b\nA;1,5;2,5\nB;3.5;4\n', '"3.5" does not go with the decimal comma'],
  ['\0\x01\x02\x03\x04\x05\x06\x07', 'neither text nor an xlsx workbook'],
])('%j is refused with its cause', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});

test('a small file that spans too many cells is refused', async () => {
  const diagonal = Array.from({ length: 6000 }, (_, at) => `r${at},c${at},1`).join('\n');
  const reading = read(diagonal, { long: { row: 1, column: 2, value: 3 } });
  await expect(reading).rejects.toThrow('the limit is 25,000,000 cells');
  await expect(read('1,'.repeat(1_100_000))).rejects.toThrow('1,000,000 columns');
});
