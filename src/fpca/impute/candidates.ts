import { findGroups } from '../diagnose/groups.ts';
import { boundsOf } from './bounds.ts';
import { columnMeans } from './column-means.ts';
import type { Likelihood, Predict, Prediction, Training } from './likelihood.ts';
import { Measurements } from './measurements.ts';
import { neighbourResiduals } from './neighbours.ts';
import type { Snapshot } from './posterior.ts';
import { proportional } from './proportional.ts';
import { type CellPosteriors, fitVariational, type Surroundings } from './variational-pca.ts';
import { WorkingResponses } from './working-responses.ts';

const TINY_CELLS = 60;

/** Two predictions of every cell. Which is the better depends on the table. */
export interface Candidates {
  rank: number;
  /** From the family's own likelihood. */
  direct: Predict;
  /** From the cells taken as measurements, corrected by similar rows; in a tiny table, from rank 1. */
  alternative: Predict;
  /** Fits again with more cells, from where this fit ended. These predictions are then void. */
  extendTo: (training: Training, wantedRows: Uint8Array) => Promise<Candidates>;
}

interface Earlier {
  measurements: Measurements;
  measured: Snapshot;
  responses?: WorkingResponses;
  own: Snapshot;
}

export async function fitCandidates(
  training: Training,
  wantedRows: Uint8Array,
  surroundings: Surroundings,
  earlier?: Earlier,
): Promise<Candidates> {
  const isNormal = training.family.name === 'normal';
  const fit = (likelihood: Likelihood, start?: Snapshot): Promise<CellPosteriors> =>
    fitVariational(training, likelihood, surroundings, { start, wantedRows });
  const measurements = new Measurements(training, earlier?.measurements);
  const measured = await fit(measurements, earlier?.measured);
  const responses = isNormal
    ? undefined
    : (earlier?.responses?.extendedTo(training) ?? new WorkingResponses(training));
  const own = responses ? await fit(responses, earlier?.own) : measured;
  const likelihood = responses ?? measurements;
  const residualAt = neighbourResiduals(measurements, measured);
  // For the normal family the blend decides how much of the correction is taken; otherwise half is.
  const strength = isNormal ? 1 : 0.5;
  const corrected: Predict = (cell) => {
    const predictor = measured.means[cell] + strength * residualAt(cell);
    return measurements.predict(cell, predictor, measured.variances[cell]);
  };
  const checked = withinReason(training);
  return {
    rank: own.rank,
    direct: checked((cell) => likelihood.predict(cell, own.means[cell], own.variances[cell])),
    alternative: checked(
      training.used.length <= TINY_CELLS ? await proportional(training) : corrected,
    ),
    extendTo: (more, rows) =>
      fitCandidates(more, rows, surroundings, {
        measurements,
        measured: measured.snapshot,
        responses,
        own: own.snapshot,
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

/** `share` of `alternative`, on the family's even scale, where one wild count does less harm. */
export function blend(
  { family }: Training,
  direct: Prediction,
  alternative: Prediction,
  share: number,
): Prediction {
  const mix = (a: number, b: number): number => a + share * (b - a);
  const { stabiliser } = family;
  return {
    mean: stabiliser
      ? stabiliser.inverse(mix(stabiliser.of(direct.mean), stabiliser.of(alternative.mean)))
      : mix(direct.mean, alternative.mean),
    variance: mix(Math.sqrt(direct.variance), Math.sqrt(alternative.variance)) ** 2,
  };
}
