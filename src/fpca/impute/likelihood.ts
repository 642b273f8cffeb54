import type { Family } from '../families/family.ts';
import { trialsAt } from '../data/grid.ts';
import { log } from '../families/links.ts';
import type { Grid } from '../types.ts';
import type { PanelMatrix } from './panel-matrix.ts';

/** The cells that the estimator learns from. */
export interface Training {
  grid: Grid;
  family: Family;
  /** Row-major over the grid: non-zero for such a cell. */
  used: Uint8Array;
  /** The mean weight of those cells. */
  meanWeight: number;
}

/** Some rows of the grid, and for each of their cells two numbers. Line i belongs to `rows[i]`. */
export interface Responses {
  rows: Int32Array;
  precisions: PanelMatrix;
  /** The responses, times their precisions. */
  weighted: PanelMatrix;
}

/** Likewise: the posterior of each cell's predictor. */
export interface Predictors {
  rows: Int32Array;
  means: PanelMatrix;
  variances: PanelMatrix;
}

/** What a cell may hold, on the data's scale. */
export interface Prediction {
  mean: number;
  variance: number;
}

export type Predict = (cell: number) => Prediction;

/** Stands in for each cell with a normal response on the predictor's scale. */
export interface Likelihood {
  /** Per column: what divides its cells' precisions. Absent if the means decide the variances. */
  dispersions?: Float64Array;
  /** Also adds each column's weighted sum of squared responses to `squares`. */
  respond: (out: Responses, squares?: Float64Array) => void;
  /** For a family whose responses depend on the predictors: moves them towards these. */
  relinearise?: (predictors: Predictors) => void;
  /** Called after each sweep. */
  endSweep?: () => void;
}

/** 1 where the grid gives none, as it need not for a missing cell. */
export function weightAt({ grid, meanWeight }: Training, cell: number): number {
  const weight = grid.weights?.[cell];
  return weight && weight > 0 && weight < Infinity ? weight / meanWeight : 1;
}

export function offsetAt({ offsets }: Grid, cell: number): number {
  return offsets && Number.isFinite(offsets[cell]) ? offsets[cell] : 0;
}

export function trialsOf({ family, grid }: Training, cell: number): number {
  return family.hasTrials ? trialsAt(grid.trials, cell) : 1;
}

/** What a cell's mean is in proportion to: its trials, or the exposure that its offset stands for. */
export function sizeAt(training: Training, cell: number): number {
  const { family, grid } = training;
  return family.link === log ? Math.exp(offsetAt(grid, cell)) : trialsOf(training, cell);
}
