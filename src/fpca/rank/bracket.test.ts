import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestRank, nextStep } from './bracket.ts';

const CAP = 128;
const criterion = {
  cap: CAP,
  cells: 200_000,
  freedom: (rank) => rank * (1000 - rank),
  penalty: 12,
  dispersion: 1,
};

/** Runs a search on a known curve, of whose gains each fit gives only a distorted view. */
function search(gains, goal, { distortion = 1, spare = (gain) => gain } = {}) {
  const losses = [0, ...gains].map((_, rank) => gains.slice(rank).reduce((a, b) => a + b, 2e5));
  const measure = (rank, isFinal) => ({
    rank,
    isFinal,
    loss: losses[rank],
    gains: gains.slice(0, rank).map((gain, at) => distortion * spare(gain, at)),
  });
  let measured = [];
  for (let steps = 1; steps < 40; steps++) {
    const step = nextStep(measured, measure(32, false), goal);
    if (typeof step === 'number') return { rank: step, steps, losses: losses.slice(0, CAP + 1) };
    measured = [
      ...measured.filter(({ rank }) => !step.ranks.includes(rank)),
      ...step.ranks.map((rank) => measure(rank, step.isFinal)),
    ].sort((a, b) => a.rank - b.rank);
  }
  throw new Error('The search does not end.');
}

const powerLaw = fc.record({
  crossing: fc.integer({ min: 1, max: 200 }),
  decay: fc.double({ min: 1, max: 3, noNaN: true }),
  distortion: fc.double({ min: 0.5, max: 2, noNaN: true }),
});
const gainsOf = ({ crossing, decay }) =>
  Array.from({ length: 300 }, (_, at) => 12_000 * (crossing / (at + 1)) ** decay);

test("a smooth curve's minimum is found to a tenth, in a few steps", () => {
  fc.assert(
    fc.property(powerLaw, (law) => {
      const { rank, steps, losses } = search(gainsOf(law), criterion, law);
      const truth = bestRank(losses, criterion);
      expect(Math.abs(rank - truth)).toBeLessThanOrEqual(0.1 * truth);
      expect(steps).toBeLessThan(9);
    }),
  );
});

test('the end of a signal is found exactly, however strong the spare components look', () => {
  const cliff = fc.tuple(fc.integer({ min: 1, max: 100 }), fc.constantFrom(1, 30, 1000));
  fc.assert(
    fc.property(cliff, ([truth, look]) => {
      const gains = Array.from({ length: 300 }, (_, at) => (at < truth ? 1e8 : 1500));
      const spare = (gain, at) => (at < truth ? gain : look * gain);
      expect(search(gains, criterion, { spare }).rank).toBe(truth);
    }),
  );
});

test('a target gets the lowest rank that reaches it, or the cap', () => {
  fc.assert(
    fc.property(powerLaw, fc.integer({ min: 1, max: 160 }), (law, needed) => {
      const gains = gainsOf(law);
      const loss = gains.slice(needed).reduce((a, b) => a + b, 2e5 + gains[needed - 1] / 2);
      expect(search(gains, { cap: CAP, loss }, law).rank).toBe(Math.min(CAP, needed));
    }),
  );
});
