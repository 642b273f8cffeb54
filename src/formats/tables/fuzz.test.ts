import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isInputError } from '../../fpca/errors.ts';
import { readTable } from './read-table.ts';

const encode = (text: string) => new TextEncoder().encode(text);
const workbook = new Uint8Array(readFileSync(new URL('fixtures/cases.xlsx', import.meta.url)));

/** The bytes with a few of them changed, and perhaps cut short. */
function spoilt(bytes: Uint8Array, byte = fc.nat(255)) {
  const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), byte), { maxLength: 5 });
  return fc.tuple(changes, fc.option(fc.nat(bytes.length), { freq: 2 })).map(([edits, end]) => {
    const copy = bytes.slice();
    for (const [at, value] of edits) copy[at] = value;
    return copy.subarray(0, end ?? undefined);
  });
}

const TOKENS = [
  ...',;\t "\n\n\r-.?#y',
  '1',
  '2,5',
  '1.234',
  '1e999',
  'NA',
  'Total',
  'date',
  '1/2/20',
  'sep=',
  'é',
  '\0',
];
const parts = unzipSync(workbook);
const SHEET = 'xl/worksheets/sheet2.xml';

const INPUTS: Record<string, [fc.Arbitrary<Uint8Array>, runs: number]> = {
  'a wide table': [
    spoilt(encode('Title\n\nk;1.5.20;13.5.20\n"Côte";1.234,5;NA\nB;-3;4\nTotal;1;2\n')),
    500,
  ],
  'a long table': [
    spoilt(encode('k,date,n\nA,2020-05-01,1\nA,2020-05-02,2\nB,2020-05-01,y\n')),
    500,
  ],
  'a jumble of cells': [
    fc.array(fc.constantFrom(...TOKENS), { size: 'medium' }).map((all) => encode(all.join(''))),
    1000,
  ],
  'Matrix Market': [
    spoilt(
      encode('%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 3 1e2\n'),
      fc.constantFrom(...encode('0139 \n%-.')),
    ),
    150,
  ],
  'a GCT file': [
    spoilt(encode('#1.3\n2\t2\t1\t1\nid\tk\ta\tb\nd\tna\t5\t6\nA\tx\t1\t2\nB\tz\t3\t4\n')),
    100,
  ],
  'a climate index': [spoilt(encode('1950 1951\n1950 1 2\n1951 3 -9.9\n-9.9\nAn index\n')), 100],
  "Eurostat's flags": [spoilt(encode('geo\\time\t1\t2\nAT\t1 p\t: c\nBE\t3\t-999\n')), 100],
  'any bytes': [fc.uint8Array({ size: 'medium' }), 300],
  'a workbook': [spoilt(workbook), 100],
  "a workbook's sheet": [
    spoilt(parts[SHEET], fc.constantFrom(...encode('019AZ<>"/-. '))).map((sheet) =>
      zipSync({ ...parts, [SHEET]: sheet }, { level: 0 }),
    ),
    150,
  ],
};

test.each(Object.entries(INPUTS))(
  '%s, spoilt, gives a sound table or a refusal',
  async (_, [input, numRuns]) => {
    const property = fc.asyncProperty(input, async (bytes) => {
      const outcome = await readTable(bytes).catch((error: Error) => error);
      if (outcome instanceof Error) {
        if (!isInputError(outcome)) throw outcome;
        return;
      }
      const { rows, columns, values, labelColumns, columnLabels } = outcome.table;
      expect([values.length, columnLabels.length]).toEqual([rows * columns, columns]);
      for (const { labels } of labelColumns) expect(labels).toHaveLength(rows);
      expect(values.some((value) => Math.abs(value) === Infinity)).toBe(false);
    });
    await fc.assert(property, { numRuns });
  },
);
