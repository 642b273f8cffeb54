/** What keeps the fit bounded. */
export interface Regularisation {
  /** The weight of the cells outside the region. */
  tether: number;
  /** The relative weight of each cell's pseudo-observation. */
  prior: number;
}

/** One pass over the lines of a block. Factors are laid out [component][line]. */
export interface Pass extends Regularisation {
  /** `solve` improves the lines' factors; `measure` adds up the loss inside the region. */
  purpose: 'solve' | 'measure';
  /** The other axis's factors. */
  design: Float64Array;
  /** The lines' own. Least squares solves without them. */
  factors?: Float64Array;
  /** The number of components, an intercept included. */
  size: number;
  /** Components from this one on stay at 1. */
  free: number;
  shape: number;
  /** In bands of lines, in single precision. A solution's loss is then minus what it gained. */
  inBands?: boolean;
}

/** A block held in the kernels' memory. */
export interface LineSolver {
  /** Called once for each pass, whose design lies at the address `design`. */
  begin(pass: Pass, design: number): void;
  /**
   * Works on one chunk of the lines, whose factors lie at `address`. Returns twice its loss, less
   * terms that the factors do not change.
   */
  run(pass: Pass, address: number, first: number, count: number): number;
}
