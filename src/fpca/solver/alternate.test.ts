import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  drawBinomial,
  drawGamma,
  drawPoisson,
  logistic,
  plant,
  withNoise,
} from '../../testing/planted.ts';
import { prepare } from '../data/prepare.ts';
import { resolveSettings } from '../settings.ts';
import { Objective } from './objective.ts';
import { Pacer } from './pacer.ts';
import { alternate } from './alternate.ts';
import { randomStart } from './starts.ts';
import { predictorAt } from './state.ts';
import { createRandom } from '../random.ts';

const DRAWS = {
  normal: { draw: withNoise(1) },
  poisson: { inverseLink: Math.exp, draw: drawPoisson },
  negbinomial: { inverseLink: Math.exp, draw: drawPoisson },
  gamma: { inverseLink: Math.exp, draw: drawGamma(2) },
  binomial: { inverseLink: logistic, draw: drawBinomial(1) },
};
/** Negative log-likelihoods; the negative binomial's at shape 1. */
const LOSSES = {
  normal: (y, eta) => (y - eta) ** 2 / 2,
  poisson: (y, eta) => Math.exp(eta) - y * eta,
  negbinomial: (y, eta) => (y + 1) * Math.log1p(Math.exp(eta)) - y * eta,
  gamma: (y, eta) => y * Math.exp(-eta) + eta,
  binomial: (y, eta) => Math.log1p(Math.exp(eta)) - y * eta,
};
const TETHER = 0.01;

/** The objective after each sweep, summed cell by cell without the kernels. */
async function descend(family, grid, rank) {
  const { problem } = prepare(grid, resolveSettings({ family, model: 'covariance' }));
  const { prior = 0, targets } = problem.likelihood ?? {};
  const objectives = [];
  const onSweep = (state) =>
    objectives.push(
      problem.values.reduce((sum, value, cell) => {
        const y = prior ? (value + prior * targets[cell]) / (1 + prior) : value;
        const weight = problem.inside[cell] ? 1 : TETHER;
        return (
          sum +
          weight *
            LOSSES[family](
              y,
              predictorAt(problem, state, Math.floor(cell / grid.columns), cell % grid.columns),
            )
        );
      }, 0),
    );
  await Objective.with(problem, { pacer: new Pacer(), onSweep }, async (objective) => {
    await objective.setShape(1);
    const start = {
      ...randomStart(problem, rank, createRandom(1)),
      deviance: objective.nullDeviance,
    };
    await alternate(
      objective,
      start,
      { tether: TETHER, prior },
      { tolerance: 1e-9, maxSweeps: 30 },
    );
  });
  return objectives;
}

function expectNoRise(objectives) {
  expect(objectives.length).toBeGreaterThan(2);
  objectives
    .slice(1)
    .forEach((value, sweep) => expect(value).toBeLessThan(objectives[sweep] + 1e-8));
}

test('no sweep raises the objective, in any family', async () => {
  const families = fc.constantFrom(...Object.keys(DRAWS));
  await fc.assert(
    fc.asyncProperty(
      families,
      fc.integer({ min: 1, max: 5 }),
      fc.nat(),
      async (family, rank, seed) => {
        const grid = plant({
          rows: 18,
          columns: 13,
          rank: 2,
          spread: 1.5,
          missing: 0.3,
          seed,
          ...DRAWS[family],
        });
        expectNoRise(await descend(family, grid, rank));
      },
    ),
    { numRuns: 50 },
  );
});

test('nor on 100 x 10 normal values, a fifth missing, at rank 1 with intercepts', async () => {
  const grid = plant({
    rows: 100,
    columns: 10,
    rank: 1,
    spread: 0,
    missing: 0.2,
    draw: withNoise(1),
  });
  expectNoRise(await descend('normal', grid, 1));
});
