import type { ResolvedSettings } from '../settings.ts';
import { targetsOf } from './targets.ts';
import { type Squares, squaresForBands } from './bands.ts';
import type { Cells } from './cells.ts';
import { columnMeans } from './column-means.ts';
import { smoothFill } from './smooth-fill.ts';

/** Cells made ready for the sweeps: those outside the region hold their targets. */
export interface Problem extends Cells {
  /** Whether each column has an intercept. */
  hasIntercept: boolean;
  /** Set for an image that may be solved in bands of lines, in single precision. */
  bands?: Squares;
  /** Absent for the normal family with equal weights, which is solved by least squares. */
  likelihood?: {
    /** Outside the region: minus the mean weight of the column's cells inside. */
    weights: Float32Array;
    targets: Float32Array;
    /** The weight, relative to a cell's own, of its pseudo-observation at the target. */
    prior: number;
  };
}

/** Writes the targets into `cells.values`. */
export function toProblem(
  cells: Cells,
  { kind, model, tether, starts }: Pick<ResolvedSettings, 'kind' | 'model' | 'tether' | 'starts'>,
): Problem {
  const { rows, columns, inside, values, family } = cells;
  const problem: Problem = { ...cells, hasIntercept: model !== 'simple' };
  if (kind === 'image') smoothFill({ rows, columns, values, weights: inside });

  if (family.name === 'normal' && !cells.weights) {
    // A random start, or a tether of the user's, can make systems that need double precision.
    const isUsual = model === 'simple' && tether === 'auto' && starts === 0;
    if (kind === 'image' && isUsual) problem.bands = squaresForBands(cells);
    if (kind === 'image' || isComplete(cells)) return problem;
    const { means } = columnMeans(cells);
    setTargets(cells, (cell) => means[cell % columns]);
    return problem;
  }
  const targets = targetsOf(cells);
  if (kind === 'table') setTargets(cells, (cell) => targets[cell]);
  const { meanWeights } = columnMeans(cells);
  problem.likelihood = {
    weights: signedWeights(cells, meanWeights),
    targets,
    prior: priorOf(cells),
  };
  return problem;
}

export function isComplete({ rows, columns, count }: Cells): boolean {
  return count === rows * columns;
}

export function isPlainPca(problem: Problem): boolean {
  return isComplete(problem) && !problem.likelihood;
}

export function setTargets({ inside, values }: Cells, targetAt: (cell: number) => number): void {
  for (let cell = 0; cell < values.length; cell++) if (!inside[cell]) values[cell] = targetAt(cell);
}

export function signedWeights(cells: Cells, outsideWeights: Float64Array): Float32Array {
  const { rows, columns, inside, weights } = cells;
  const signed = new Float32Array(inside.length);
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      signed[cell] = inside[cell] ? (weights ? weights[cell] : 1) : -outsideWeights[column];
    }
  }
  return signed;
}

/** Data that stays off the family's edge has a finite optimum, and needs no prior. */
export function priorOf({ family: { edge }, inside, values, meanTrials }: Cells): number {
  if (!edge) return 0;
  for (let cell = 0; cell < values.length; cell++) {
    if (inside[cell] && edge.holds(values[cell])) return edge.prior / Math.max(1, meanTrials);
  }
  return 0;
}
