import { fitGrid } from '../fit.ts';
import { predict } from '../predict.ts';
import type { FamilyName } from '../types.ts';
import { type Predict, type Training, trialsOf } from './likelihood.ts';

/**
 * The paper's fit at rank 1: a row's size times a column's. In a table of a few dozen cells there
 * is too little to learn priors from, or to find neighbours in, and yet this may hold well.
 */
export async function proportional(training: Training): Promise<Predict> {
  const { grid, family, used } = training;
  const fit = await fitGrid(
    { ...grid, region: used },
    { family: family.name as FamilyName, rank: 1 },
  );
  const means = predict(fit);
  const spare = Math.max(1, fit.cells - fit.degreesOfFreedom);
  // The noise, and as much again as the fit has absorbed of it.
  const dispersion = Math.max(fit.dispersion, fit.deviance / spare) * (fit.cells / spare);
  return (cell) => {
    const trials = trialsOf(training, cell);
    const variance = dispersion * trials * family.variance(means[cell] / trials);
    return { mean: means[cell], variance: variance || 0 };
  };
}
