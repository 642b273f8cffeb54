import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read } from '../../testing/tables.ts';
import { readMatrixMarket } from './matrix-market.ts';
import { packTenxFiles } from './tenx-files.ts';

const matrix = (kind: string, ...lines: string[]) =>
  `%%MatrixMarket matrix ${kind}\n%\n${lines.join('\n')}\n`;

test('any matrix reads back, listed sparsely or densely', () => {
  const side = fc.integer({ min: 1, max: 6 });
  const entry = fc.oneof(fc.constant(0), fc.double({ min: 1e-9, max: 1e9, noNaN: true }));
  const property = fc.property(side, side, fc.infiniteStream(entry), (rows, columns, entries) => {
    const values = [...entries.take(rows * columns)];
    const sparse = values.flatMap((value, cell) =>
      value ? [`${Math.floor(cell / columns) + 1} ${(cell % columns) + 1}\t${value}`] : [],
    );
    const dense = values.map((_, at) =>
      String(values[(at % rows) * columns + Math.floor(at / rows)]),
    );
    for (const text of [
      matrix('coordinate real general', `${rows} ${columns} ${sparse.length}`, ...sparse.reverse()),
      matrix('array real general', `${rows} ${columns}`, ...dense),
    ]) {
      expect([...readMatrixMarket(text).values]).toEqual(values);
    }
  });
  fc.assert(property);
});

test.each([
  ['coordinate pattern symmetric', ['2 2 2', '2 1', '2 2'], [0, 1, 1, 1]],
  ['coordinate integer general', ['2 2 3', '1 1 2', '1 1 3', '2 2 nan'], [5, 0, 0, NaN]],
  ['array real symmetric', ['2 2', '1', '2', '3'], [1, 2, 2, 3]],
  ['array real skew-symmetric', ['2 2', '4'], [0, -4, 4, 0]],
])('%s', (kind, lines, values) => {
  expect([...readMatrixMarket(matrix(kind, ...lines)).values]).toEqual(values);
});

test('absent cells can be missing instead', async () => {
  const { lines } = await read(matrix('coordinate real general', '1 2 1', '1 2 7'), {
    absent: 'missing',
  });
  expect(lines).toEqual([
    ['1', '2'],
    ['1', NaN, 7],
  ]);
});

test.each([
  [['90000 90000 1', '1 1 1'], 'the limit is 25,000,000 cells'],
  [['20000000 1 0'], '1,000,000 rows or columns at most'],
  [['2 2 2', '1 1 1'], 'it has 1 line of values'],
  [['2 2 1', '0 1 1'], 'line 4 is not an entry of a 2 × 2 matrix'],
  [['2 2 1', '1 1 x'], 'Line 4: "x" is not a number'],
])('%j is refused', (lines, cause) => {
  expect(() => readMatrixMarket(matrix('coordinate real general', ...lines))).toThrow(cause);
});

test("10x Genomics' three files are one table, either way round", async () => {
  const packed = (size: string) =>
    packTenxFiles([
      {
        name: 'run_matrix.mtx.gz',
        bytes: gzipSync(matrix('coordinate integer general', size, '2 1 5')),
      },
      { name: 'run_genes.tsv', bytes: Buffer.from('G1\tAbc\nG2\tAbc\n') },
      { name: 'run_barcodes.tsv', bytes: Buffer.from('AA-1\r\nCC-1\r\nGG-1\r\n') },
    ]);
  expect((await read(packed('2 3 1'))).lines).toEqual([
    ['AA-1', 'CC-1', 'GG-1'],
    ['G1', 0, 0, 0],
    ['G2', 5, 0, 0],
  ]);
  expect((await read(packed('3 2 1'))).lines.slice(0, 3)).toEqual([
    ['G1', 'G2'],
    ['AA-1', 0, 0],
    ['CC-1', 5, 0],
  ]);
  await expect(read(packed('2 4 1'))).rejects.toThrow('2 features and 3 barcodes');
});
