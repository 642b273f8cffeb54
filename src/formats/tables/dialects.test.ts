import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { isTableFile } from './is-table.ts';
import { hasData, readData } from '../../testing/data.ts';
import { read } from '../../testing/tables.ts';

const tabs = (text: string) => text.replaceAll('|', '\t');
const numbersOf = (lines: unknown[][]) => lines.slice(1).map((line) => line.slice(1));

test.each([
  ['gzip', gzipSync('k,a,b\nA,1,2\nB,3,\n')],
  ['GEO', tabs(`${'!Series_summary|"a "b", c"\n'.repeat(120)}ID_REF|a|b\n7|1|2\n9|3|null\n!end\n`)],
  ['GCT 1.2', tabs('#1.2\n2|2\nName|Description|a|b\nA|5|1|2\nB|6|3|\n')],
  ['GCT 1.3', tabs('#1.3||\r\n2|2|0|1\r\nid|a|b\r\ndose|5|6\r\nA|1|2\r\nB|3|NA\r\n')],
  ['Eurostat', tabs('unit,geo\\time|2020 |2019 \nPC,AT|1 bp|2 \nPC,BE|3.0 e|: @C\n')],
  ['Eurostat with commas', 'geo,2019,2020\nAT,1 p,2\nBE,3,:c\n'],
  ['a climate index', '1950 1951\n1950 1 2\n1951 3 -9.9\n -9.90\n "An index, made up\n'],
  [
    'featureCounts',
    tabs('Geneid|Chr|Start|End|Strand|Length|a|b\nA|1;1|5;9|7;11|+;+|6|1|2\nB|2|4|8|-|5|3|\n'),
  ],
  ['peaks', 'chrom,start,end,a,b\nchr1,5,9,1,2\nchr1,20,31,3,\n'],
  [
    'Qualtrics',
    'Status,Progress,Finished,ResponseId,Q1,Q2\nType,Progress,Finished,Response ID,Why?,"How\nmuch?"\n0,100,1,R_a,1,2\n0,50,0,R_b,3,\n',
  ],
])('%s gives only its values', async (_, file) => {
  expect(numbersOf((await read(file)).lines)).toEqual([
    [1, 2],
    [3, NaN],
  ]);
});

test('units are not flags, and flags can be left in', async () => {
  await expect(read('k,a\nA,1\nB,2\nC,5 m\n')).rejects.toThrow('"5 m" is not a number');
  await expect(read('k,a\nA,:\nB,2\nC,5 p\n', { plain: true })).rejects.toThrow('"5 p"');
});

test('a GCT file that lacks rows is refused', async () => {
  await expect(read(tabs('#1.2\n3|1\nName|Description|a\nA|x|1\n'))).rejects.toThrow(
    'gives 3 rows',
  );
});

test('a packed table is told by what it holds', () => {
  expect(isTableFile('download', gzipSync('k,a\nA,1\n'))).toBe(true);
  expect(isTableFile('download.gz', gzipSync(new Uint8Array(99)))).toBe(false);
});

test.each([
  ['gb18030', '温度 湿度 风速', 'cec2b6c8 caaab6c8 b7e7cbd9'],
  ['gb18030', '长度 宽度 高度', 'b3a4b6c8 bfedb6c8 b8dfb6c8'],
  ['euc-kr', '국어 영어 수학', 'b1b9beee bfb5beee bcf6c7d0'],
  ['euc-kr', '키 몸무게 나이', 'c5b0 b8f6b9abb0d4 b3aac0cc'],
])('short headings in %s: %s', async (_, headings, hex) => {
  const file = Buffer.concat([
    Buffer.from(hex.replaceAll(' ', '2c'), 'hex'),
    Buffer.from('\n1,2,4\n'),
  ]);
  expect((await read(file)).lines[0].join(' ')).toBe(headings);
});

describe.skipIf(!hasData)('files as other programs write them', () => {
  const WORKBOOKS = ['chart-sheet', 'hidden-sheet', 'very-hidden-sheet', 'no-cell-addresses'];

  test.each([
    ...[
      'id-camel',
      'id-number',
      'id-seqn',
      'id-zipcode',
      'id-unnamed-twice',
      'class-row',
      'ratings-long',
    ].map((name) => `${name}.csv`),
    ...['sentinel-999', 'sentinel-9999', 'sentinel-99p9', 'qualtrics', 'gbk', 'gbk-short'].map(
      (name) => `${name}.csv`,
    ),
    ...[
      'featurecounts.txt',
      'htseq.tsv',
      'gene-name-count.tsv',
      'gzip.csv.gz',
      'gzip.tsv.gz',
      'sparse.mtx',
    ],
    ...[
      'geo_series_matrix.txt',
      'eurostat.tsv',
      'proteinGroups.txt',
      'annotated.gct',
      'climate-index.data',
    ],
    ...[
      ...WORKBOOKS,
      'merged-header',
      'merged-labels',
      'date-times',
      'times',
      'dates-1904',
      'error-cells',
    ].map((name) => `${name}.xlsx`),
  ])('%s', async (name) => {
    const [stem] = name.split('.');
    const expected = readData(
      `faults/tables/${WORKBOOKS.includes(stem) ? 'workbook' : stem}.expected.csv`,
    );
    const [top, ...rows] = Buffer.from(expected)
      .toString()
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(',').slice(1));
    const columns = stem === 'proteinGroups' ? ['LFQ intensity *'] : undefined;
    const { lines } = await read(readData(`faults/tables/${name}`), { columns });
    expect([lines[0], numbersOf(lines)]).toEqual([top, rows.map((cells) => cells.map(parseFloat))]);
  });
});
