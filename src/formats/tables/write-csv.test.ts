import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from '../../testing/tables.ts';
import { writeCsv } from './write-csv.ts';

test('a label that starts like a formula stays text, and a negative number a number', () => {
  const text = new TextDecoder().decode(writeCsv([['=1+1', '+a', '-b', '@c', ' =d', -1, NaN]]));
  expect(text).toBe("'=1+1,'+a,'-b,'@c,' =d,-1,\n");
});

test('what is written reads back as it was', async () => {
  const label = fc.stringMatching(/^[=+@-]?[a-zé][a-z",;|é]{0,6}q$/);
  const value = fc.double({ noDefaultInfinity: true }).map((number) => number + 0);
  const rows = fc.array(fc.tuple(label, fc.integer(), value, value), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(rows, async (lines) => {
      const written = writeCsv([['name', 'a', 'b', 'c'], ...lines]);
      expect((await read(written)).lines).toEqual([['a', 'b', 'c'], ...lines]);
    }),
  );
});
