import { nearestOccupied } from './data/cells.ts';
import type { Prepared } from './data/prepare.ts';
import { orthonormalise } from './solver/canonical.ts';
import type { Canonical } from './solver/canonical.ts';
import { type State, zeroState } from './solver/state.ts';
import type { Factors } from './types.ts';

/** Carries a solution back to the grid's rows, columns and scale, and applies the sign rule. */
export function toFactors(prepared: Prepared, solution: Canonical): Factors {
  const { grid, census, crop, standard, problem } = prepared;
  const { rank, d } = solution;
  // Dividing by d would fail where it is about 0.
  const isDivisible = d[rank - 1] > 1e-5 * d[0];
  const directions = isDivisible ? solution.rows : solution.rows.slice();
  if (!isDivisible) orthonormalise(directions, problem.rows, rank);

  const u = new Float64Array(grid.rows * rank);
  const v = new Float64Array(grid.columns * rank);
  for (let component = 0; component < rank; component++) {
    const loadings = componentOf(solution.columns, problem.columns, component);
    const sign = signOfLargest(loadings);
    spread(
      componentOf(directions, problem.rows, component),
      isDivisible ? sign / d[component] : sign,
      crop.rows,
      u.subarray(component),
      rank,
    );
    spread(loadings, sign, crop.columns, v.subarray(component), rank);
  }
  const intercept = new Float64Array(grid.columns);
  const scale = new Float64Array(grid.columns).fill(1);
  crop.columns.forEach((column, at) => {
    const fitted = problem.hasIntercept ? solution.columns[rank * problem.columns + at] : 0;
    scale[column] = standard.scales[at];
    intercept[column] = standard.centres[at] + standard.scales[at] * fitted;
  });
  const { rows, columns, offsets, trials } = grid;
  const { rowCells, columnCells } = census;
  return {
    family: problem.family.name as Factors['family'],
    rows,
    columns,
    rank,
    u,
    d,
    v,
    intercept,
    scale,
    rowCells,
    columnCells,
    ...(offsets && { offsets }),
    ...(problem.family.hasTrials && trials !== undefined && { trials }),
  };
}

/** The reverse, for factors of the same grid under any region. */
export function toState({ crop, standard, problem }: Prepared, factors: Factors): State {
  const { rank, u, d, v, intercept } = factors;
  const { rows, columns } = problem;
  const state = zeroState(problem, rank);
  // A line that had no cell has no factors of its own.
  const fromRows = nearestOccupied(crop.rows, factors.rowCells);
  const fromColumns = nearestOccupied(crop.columns, factors.columnCells);
  for (let component = 0; component < rank; component++) {
    for (let row = 0; row < rows; row++) {
      state.rows[component * rows + row] = u[fromRows[row] * rank + component] * d[component];
    }
    for (let column = 0; column < columns; column++) {
      state.columns[component * columns + column] = v[fromColumns[column] * rank + component];
    }
  }
  if (problem.hasIntercept) {
    crop.columns.forEach((column, at) => {
      const centred = factors.columnCells[column] ? intercept[column] - standard.centres[at] : 0;
      state.columns[rank * columns + at] = centred / standard.scales[at];
    });
  }
  return state;
}

function componentOf(factors: Float64Array, lines: number, component: number): Float64Array {
  return factors.subarray(component * lines, (component + 1) * lines);
}

function signOfLargest(entries: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < entries.length; at++) {
    if (Math.abs(entries[at]) > Math.abs(largest)) largest = entries[at];
  }
  return largest < 0 ? -1 : 1;
}

function spread(
  entries: Float64Array,
  factor: number,
  lines: Int32Array,
  out: Float64Array,
  stride: number,
): void {
  for (let at = 0; at < lines.length; at++) out[lines[at] * stride] = factor * entries[at];
}
