import { expect, test } from 'vitest';
import { shortfalls } from './judge.ts';
import { PUBLISHED } from './published.ts';
import { simulate } from './simulate.ts';

const REPLICATIONS = 20;
const [easiest, largest] = [PUBLISHED[0], PUBLISHED[5]];
const hardest = PUBLISHED.filter(({ tau, n }) => tau === 0.5 && n === 30);

test.each([easiest, largest, ...hardest])(
  'the simulation at tau $tau, n $n, rank $rank is as good as published',
  async (setting) => {
    const measured = await simulate(setting, REPLICATIONS);
    expect(shortfalls(setting, measured, REPLICATIONS)).toEqual([]);
    expect(Math.abs(measured.bicTable3 - setting.bicTable3)).toBeLessThan(0.008);
  },
);

test('figures below the published ones are named', () => {
  const poor = { bic: 98, cv: 90, bicError: 0.2 };
  expect(shortfalls(easiest, poor, 1000)).toHaveLength(3);
});
