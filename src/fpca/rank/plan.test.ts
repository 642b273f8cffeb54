import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plan } from './plan.ts';

const CELLS = 200_000;
const freedom = (rank) => rank * (1000 - rank);
const bicPenalty = Math.log(CELLS);
const dispersion = (rank, deviance) => deviance / (CELLS - freedom(rank));

function follow(deviance, options = {}) {
  const rule = { cap: 46, freedom, dispersion, bicPenalty, penalty: bicPenalty, ...options };
  const ranks = [];
  for (;;) {
    const deviances = Array.from({ length: Math.max(0, ...ranks) + 1 }, (_, rank) =>
      deviance(rank),
    );
    const next = plan({ ranks, rough: [], finished: [], deviances }, rule);
    if (!('fit' in next)) return { ...next, ranks };
    expect(ranks).not.toContain(next.fit);
    ranks.push(next.fit);
    ranks.sort((a, b) => a - b);
  }
}

/** The rule as it is defined, by trying every rank. */
function bestUpTo(deviance, reference, penalty = bicPenalty) {
  const phi = dispersion(reference, deviance(reference));
  const values = Array.from(
    { length: reference },
    (_, k) => deviance(k + 1) / phi + penalty * freedom(k + 1),
  );
  return values.indexOf(Math.min(...values)) + 1;
}

test('the search ends where trying every rank would, after a few fits', () => {
  const curves = fc.tuple(
    fc.double({ min: 0.1, max: 1.5, noNaN: true }),
    fc.integer({ min: 0, max: 30 }),
  );
  fc.assert(
    fc.property(curves, ([power, floor]) => {
      const deviance = (rank) => 100 * rank ** -power + floor;
      let reference = 6;
      while (reference < 46 && 2 * bestUpTo(deviance, reference) > reference) reference++;
      const verdict = follow(deviance);
      expect([reference, reference + 1]).toContain(verdict.referenceRank);
      expect(
        Math.abs(verdict.rank - bestUpTo(deviance, verdict.referenceRank)),
      ).toBeLessThanOrEqual(verdict.rank < 23 ? 0 : 1);
      expect(verdict.isCapped).toBe(2 * verdict.rank > 46);
      expect(verdict.ranks.length).toBeLessThan(12);
    }),
  );
});

const devianceOf = (gains, noise) => (rank) =>
  gains.slice(rank).reduce((sum, gain) => sum + gain, noise * (1 - freedom(rank) / CELLS));

test('many components of like strength are not taken for noise', () => {
  const deviance = devianceOf(Array(22).fill(1), 1);
  expect(bestUpTo(deviance, 6)).toBe(1);
  expect(follow(deviance)).toMatchObject({ rank: 22, referenceRank: 44 });
});

test('where such components fade without a gap, the rule stands', () => {
  const gains = Array.from({ length: 200 }, (_, rank) => 0.96 ** rank);
  expect(follow(devianceOf(gains, 1))).toMatchObject({ rank: 1, referenceRank: 6 });
});

test('the search ends on any falling curve, and fits no rank twice', () => {
  const gains = fc.array(fc.constantFrom(0, 0.01, 0.1, 1, 1, 1), { maxLength: 50, size: 'max' });
  fc.assert(
    fc.property(gains, fc.constantFrom(0.01, 1, 30), (drawn, noise) => {
      const { rank, referenceRank, ranks } = follow(devianceOf(drawn, noise));
      expect(rank).toBeLessThanOrEqual(referenceRank);
      expect(Math.max(...ranks)).toBeLessThanOrEqual(46);
    }),
    { numRuns: 500 },
  );
});

test('another penalty keeps BIC’s reference rank, and the user may set that', () => {
  const deviance = (rank) => 100 / rank + 20;
  const bic = follow(deviance);
  const aic = follow(deviance, { penalty: 2 });
  expect(aic.referenceRank).toBe(bic.referenceRank);
  expect(aic.rank).toBe(bestUpTo(deviance, bic.referenceRank, 2));
  expect(follow(deviance, { referenceRank: 40 })).toMatchObject({
    referenceRank: 40,
    rank: bestUpTo(deviance, 40),
  });
});
