import { findGroups } from '../diagnose/groups.ts';
import { boundsOf } from './bounds.ts';
import { columnMeans } from './column-means.ts';
import type { Predict, Prediction, Training } from './likelihood.ts';
import { Measurements } from './measurements.ts';
import { neighbourResiduals } from './neighbours.ts';
import { fitVariational, type Surroundings } from './variational-pca.ts';
import { WorkingResponses } from './working-responses.ts';

/** Two predictions of every cell. Which is the better depends on the table. */
export interface Candidates {
  rank: number;
  /** From the family's own likelihood. */
  direct: Predict;
  /** From the cells taken as measurements, corrected by similar rows. */
  local: Predict;
}

export async function fitCandidates(
  training: Training,
  surroundings: Surroundings,
): Promise<Candidates> {
  const isNormal = training.family.name === 'normal';
  const measurements = new Measurements(training);
  const measured = await fitVariational(training, measurements, surroundings);
  const likelihood = isNormal ? measurements : new WorkingResponses(training);
  const own = isNormal ? measured : await fitVariational(training, likelihood, surroundings);
  const residualAt = neighbourResiduals(measurements, measured);
  // The other families have no third candidate without the correction, so they take half of it.
  const strength = isNormal ? 1 : 0.5;
  const checked = withinReason(training);
  return {
    rank: own.rank,
    direct: checked((cell) => likelihood.predict(cell, own.means[cell], own.variances[cell])),
    local: checked((cell) => {
      const predictor = measured.means[cell] + strength * residualAt(cell);
      return measurements.predict(cell, predictor, measured.variances[cell]);
    }),
  };
}

/** Keeps to each cell's bounds, and to the column's mean where nothing links it to the row. */
function withinReason(training: Training): (predict: Predict) => Predict {
  const { grid, used } = training;
  const bound = boundsOf(training);
  const groups = findGroups(grid, used);
  const plain = groups.count > 1 ? columnMeans(training).predict : undefined;
  return (predict) => (cell) => {
    const isLinked =
      groups.rows[Math.floor(cell / grid.columns)] === groups.columns[cell % grid.columns];
    const { mean, variance } = plain && !isLinked ? plain(cell) : predict(cell);
    return { mean: bound(cell, mean), variance };
  };
}

/** `share` of `local`, on the family's even scale, where one wild count does less harm. */
export function blend(
  { family }: Training,
  direct: Prediction,
  local: Prediction,
  share: number,
): Prediction {
  const mix = (a: number, b: number): number => a + share * (b - a);
  const { stabiliser } = family;
  return {
    mean: stabiliser
      ? stabiliser.inverse(mix(stabiliser.of(direct.mean), stabiliser.of(local.mean)))
      : mix(direct.mean, local.mean),
    variance: mix(Math.sqrt(direct.variance), Math.sqrt(local.variance)) ** 2,
  };
}
