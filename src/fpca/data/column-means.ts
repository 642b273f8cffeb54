import type { Cells } from './cells.ts';

/** Per column, over its cells inside. A column with none gets the figures of the whole. */
export interface ColumnMeans {
  /** Weighted. */
  means: Float64Array;
  meanWeights: Float64Array;
  counts: Float64Array;
}

/** With `pooled`, all columns count as one. */
export function columnMeans(cells: Cells, pooled = false): ColumnMeans {
  const { rows, columns, inside, values, weights } = cells;
  const sums = new Float64Array(columns);
  const totals = new Float64Array(columns);
  const counts = new Float64Array(columns);
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      if (!inside[cell]) continue;
      const weight = weights ? weights[cell] : 1;
      sums[column] += weight * values[cell];
      totals[column] += weight;
      counts[column]++;
    }
  }
  for (const figures of [sums, totals, counts]) share(figures, counts, pooled);
  return {
    means: sums.map((sum, column) => sum / totals[column]),
    meanWeights: totals.map((total, column) => total / counts[column]),
    counts,
  };
}

function share(figures: Float64Array, counts: Float64Array, pooled: boolean): void {
  const whole = figures.reduce((sum, figure) => sum + figure, 0);
  for (let column = 0; column < figures.length; column++) {
    if (pooled || counts[column] === 0) figures[column] = whole;
  }
}

/**
 * The predictor of the model that has intercepts only. With `finite`, a column that lies wholly on
 * the family's edge, such as one of zeros, is moved off it.
 */
export function nullIntercepts(cells: Cells, pooled: boolean, finite: boolean): Float64Array {
  const { link, edge } = cells.family;
  const { means, counts } = columnMeans(cells, pooled);
  const targets =
    edge && (finite || cells.offsets)
      ? means.map((mean, column) => edge.avoid(mean, counts[column] * cells.meanTrials))
      : means;
  const intercepts = targets.map(link.of);
  if (cells.offsets) {
    const shifts = targets.map((target, column) => target - means[column]);
    allowForOffsets(cells, cells.offsets, intercepts, shifts, pooled);
  }
  return intercepts;
}

/** Fisher scoring, on values shifted by their column's `shifts`. */
function allowForOffsets(
  cells: Cells,
  offsets: Float64Array,
  intercepts: Float64Array,
  shifts: Float64Array,
  pooled: boolean,
): void {
  const { columns, inside, values, weights, family } = cells;
  const meanOffsets = columnMeans({ ...cells, values: offsets }, pooled).means;
  meanOffsets.forEach((offset, column) => (intercepts[column] -= offset));
  for (let round = 0, largestStep = Infinity; round < 100 && largestStep > 1e-9; round++) {
    const scores = new Float64Array(columns);
    const information = new Float64Array(columns);
    for (let cell = 0; cell < values.length; cell++) {
      if (!inside[cell]) continue;
      const column = cell % columns;
      const mean = family.link.inverse(intercepts[column] + offsets[cell]);
      const slope = family.link.slope(mean);
      const weight = ((weights ? weights[cell] : 1) * slope) / family.variance(mean);
      scores[column] += weight * (values[cell] + shifts[column] - mean);
      information[column] += weight * slope;
    }
    for (const figures of [scores, information]) share(figures, information, pooled);
    largestStep = 0;
    scores.forEach((score, column) => {
      const step = Math.max(-1, Math.min(1, score / information[column]));
      intercepts[column] += step;
      largestStep = Math.max(largestStep, Math.abs(step));
    });
  }
}
