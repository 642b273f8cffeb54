import type { Problem } from '../data/problem.ts';
import type { Random } from '../random.ts';

/**
 * The factors being fitted, laid out [component][line]. An intercept is one more component, the
 * last, whose row factors are all 1.
 */
export interface State {
  rank: number;
  rows: Float64Array;
  columns: Float64Array;
}

export type Dimensions = Pick<Problem, 'rows' | 'columns' | 'hasIntercept'>;

export function sizeOf({ hasIntercept }: Dimensions, rank: number): number {
  return hasIntercept ? rank + 1 : rank;
}

export function zeroState(dimensions: Dimensions, rank: number): State {
  const size = sizeOf(dimensions, rank);
  return {
    rank,
    rows: new Float64Array(size * dimensions.rows).fill(1, rank * dimensions.rows),
    columns: new Float64Array(size * dimensions.columns),
  };
}

/** Drops the last components, or adds ones in random directions that change no prediction yet. */
export function resize(dimensions: Dimensions, state: State, rank: number, random: Random): State {
  const { rows, columns } = dimensions;
  const kept = Math.min(rank, state.rank);
  const resized = zeroState(dimensions, rank);
  resized.rows.set(state.rows.subarray(0, kept * rows));
  resized.columns.set(state.columns.subarray(0, kept * columns));
  for (let at = kept * columns; at < rank * columns; at++) {
    resized.columns[at] = random.uniform() - 0.5;
  }
  resized.columns.set(state.columns.subarray(state.rank * columns), rank * columns);
  return resized;
}

/** Without the offset. */
export function predictorAt(
  dimensions: Dimensions,
  state: State,
  row: number,
  column: number,
): number {
  let predictor = 0;
  for (; row < state.rows.length; row += dimensions.rows, column += dimensions.columns) {
    predictor += state.rows[row] * state.columns[column];
  }
  return predictor;
}

export function meanAt(problem: Problem, state: State, cell: number): number {
  const { columns, family, offsets } = problem;
  const predictor = predictorAt(problem, state, Math.floor(cell / columns), cell % columns);
  return family.link.inverse(offsets ? predictor + offsets[cell] : predictor);
}
