import type { NumericArray } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';

export interface StackSettings {
  /** Default: chosen from the eigenvalues. */
  rank?: number;
  /** Take off each frame's mean, or each pixel's. Default: `frame` for one file, else `pixel`. */
  centre?: 'frame' | 'pixel';
}

/**
 * Frame f is `frameMeans[f] + pixelMeans + the sum over r of loadings[r][f] * components[r]`.
 * Images are row-major, and NaN outside `covered`. Every measure counts observed cells only.
 */
export interface StackFit {
  centre: 'frame' | 'pixel';
  /** The pixels of the region that some frame has. */
  covered: Mask;
  /** Zero when each pixel is centred. */
  frameMeans: Float64Array;
  /** Zero when each frame is centred. */
  pixelMeans: Float64Array;
  /** Orthogonal images in the data's units. */
  components: Float64Array[];
  /** Orthonormal, with one entry for each frame. */
  loadings: Float64Array[];
  cells: number;
  rmse: number;
  /** The share of the centred sum of squares, from 0 to 1. */
  explained: number;
  /** Each component's part of it; without gaps, then also that of some that were not kept. */
  scree: number[];
  frameCells: Uint32Array;
  /** NaN for a frame with no cell. */
  frameRmse: Float64Array;
  /** An image: the root mean square of each pixel's residuals. */
  unexplained: Float64Array;
  converged: boolean;
  warnings: string[];
  fitSeconds: number;
}

/** How each image fares against a basis that was fitted without it. */
export interface HeldOut {
  /** Per frame, observed less fitted; NaN where it has no cell, or no other frame has. */
  residuals: Float32Array[];
  rmse: Float64Array;
  /** How many groups the images were left out in. */
  folds: number;
}

export interface StackFill {
  /** The frames with their gaps filled. Pixels that are not covered stay as they were. */
  frames: NumericArray[];
  filledCells: number;
  /** How many cells were hidden to choose the blend and to measure it. */
  hiddenCells: number;
  /** RMSE on those, of the blend and of harmonic inpainting. NaN if none could be hidden. */
  heldOutError: number;
  baselineError: number;
  /** The blend, by method. */
  weights: Record<string, number>;
}

export interface StackResult {
  fit: StackFit;
  fill?: StackFill;
  heldOut?: HeldOut;
}
