import { expect, test } from 'vitest';
import { rankReason } from './rank-reason.ts';

const capped = {
  criterion: 'bic',
  dispersion: 4,
  dispersionSource: 'reference',
  referenceRank: 24,
  warnings: [{ kind: 'rank-capped' }],
};

test('the cap is said to have decided only a rank that reached it', () => {
  expect(rankReason([{ ...capped, rank: 24 }], {})).toMatch(/^The cap decided/);
  expect(rankReason([{ ...capped, rank: 17 }], {})).toMatch(/^Beyond rank 17.*rank 24.*no higher/);
});
