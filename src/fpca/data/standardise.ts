import type { ModelName } from '../types.ts';
import type { Cells } from './cells.ts';
import { columnMeans, nullIntercepts } from './column-means.ts';

/** Per column: the data's predictor is `centres + scales *` the solver's. */
export interface Standard {
  centres: Float64Array;
  scales: Float64Array;
  /** What the correlation model multiplies each column's deviance by. */
  weights: Float64Array;
}

/** Below this share of its squared mean, a column's variance is rounding. */
const CONSTANT = 1e-26;

/**
 * Applies the model to the cells, in place. The normal family is centred and scaled, which keeps
 * it on the fast path of equal weights; the others have their columns weighted.
 */
export function standardise(cells: Cells, model: ModelName): Standard {
  const { columns, values } = cells;
  const ones = (): Float64Array => new Float64Array(columns).fill(1);
  const standard = {
    centres: new Float64Array(columns) as Float64Array,
    scales: ones(),
    weights: ones(),
  };
  if (model === 'simple') return standard;
  if (model === 'correlation') standard.weights = inverseDispersions(cells);

  if (cells.family.name === 'normal') {
    standard.centres = columnMeans(cells).means;
    standard.scales = standard.weights.map((weight) => 1 / Math.sqrt(weight));
    for (let cell = 0; cell < values.length; cell++) {
      const column = cell % columns;
      values[cell] = (values[cell] - standard.centres[column]) / standard.scales[column];
    }
  } else if (model === 'correlation') {
    const weights = cells.weights ?? new Float32Array(values.length).fill(1);
    cells.weights = weights.map((weight, cell) => weight * standard.weights[cell % columns]);
  }
  return standard;
}

/** Each column's dispersion is fixed at its value under the intercepts alone. */
function inverseDispersions(cells: Cells): Float64Array {
  const { columns, inside, values, weights, offsets, family } = cells;
  const intercepts = nullIntercepts(cells, false, false);
  const deviances = new Float64Array(columns);
  const counts = new Float64Array(columns);
  for (let cell = 0; cell < values.length; cell++) {
    if (!inside[cell]) continue;
    const column = cell % columns;
    const mean = family.link.inverse(intercepts[column] + (offsets ? offsets[cell] : 0));
    deviances[column] += (weights ? weights[cell] : 1) * family.deviance(values[cell], mean, 1);
    counts[column]++;
  }
  return deviances.map((deviance, column) => {
    const rounding = family.name === 'normal' ? CONSTANT * intercepts[column] ** 2 : 1e-10;
    const dispersion = deviance / Math.max(1, counts[column] - 1);
    return dispersion > rounding ? 1 / dispersion : 1;
  });
}
