import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePoints } from './parse-points.ts';

test('corners are read from lines, from a spreadsheet and from JSON', () => {
  const number = fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 100);
  fc.assert(
    fc.property(fc.array(fc.tuple(number, number), { minLength: 3 }), (pairs) => {
      const lines = (between, end) => pairs.map((pair) => pair.join(between) + end).join('');
      for (const text of [lines(', ', '\n'), lines('\t', '\r\n'), JSON.stringify(pairs)]) {
        expect(parsePoints(text)).toEqual(pairs.map(([x, y]) => ({ x, y })));
      }
    }),
  );
});

test.each([
  ['1, 2\n3, four\n5, 6', /"four" is not a number/],
  ['1 2 3 4 5 Infinity', /"Infinity" is not a number/],
  ['1 2 3 4 5 6 7', /no y/],
  ['1 2 3 4', /three corners/],
  ['', /three corners/],
])('%j is refused with its cause', (text, cause) => {
  expect(() => parsePoints(text)).toThrow(cause);
});
