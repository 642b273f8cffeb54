import type { FamilyName } from './families/index.ts';
import type { Settings } from './settings.ts';

export type { FamilyName, Settings };

export type NumericArray =
  | Uint8Array
  | Uint8ClampedArray
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

export type ModelName = NonNullable<Settings['model']>;

export type Criterion = Extract<Settings['rank'], string>;

/** A table or one channel of an image. Every array is row-major, of `rows * columns` cells. */
export interface Grid {
  rows: number;
  columns: number;
  /** NaN and infinite cells are missing. */
  values: ArrayLike<number>;
  /** Non-zero where a cell is to be fitted. Default: everywhere. */
  region?: ArrayLike<number>;
  /** How much each cell counts; 0 leaves it out. Default: 1. */
  weights?: ArrayLike<number>;
  /** Known terms on the link's scale, such as the log of a population. Default: 0. */
  offsets?: ArrayLike<number>;
  /** For the binomial families, the trials of which `values` are the successes. Default: 1. */
  trials?: number | ArrayLike<number>;
}

export interface Progress {
  /** An estimate from 0 to 1 that never falls. */
  fraction: number;
  /** The rank being fitted. */
  rank: number;
}

export interface FitOptions extends Settings {
  /** Aborting rejects the fit with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/**
 * All that prediction needs:
 * `link(mean[i,j]) = offsets[i,j] + intercept[j] + scale[j] * sum over r of u[i,r] d[r] v[j,r]`.
 */
export interface Factors {
  family: FamilyName;
  rows: number;
  columns: number;
  rank: number;
  /** `rows` x `rank`, row-major, orthonormal columns. Zero in a row that holds no cell. */
  u: Float64Array;
  /** `rank` values, descending. */
  d: Float64Array;
  /** `columns` x `rank`, likewise. The entry of largest size in each of its columns is positive. */
  v: Float64Array;
  /** Per column; zero in the simple model. */
  intercept: Float64Array;
  /** Per column: its standard deviation in the normal correlation model, otherwise 1. */
  scale: Float64Array;
  /** How many fitted cells each row holds. A row with none is predicted as NaN. */
  rowCells: Uint32Array;
  /** Likewise for each column. */
  columnCells: Uint32Array;
  offsets?: ArrayLike<number>;
  trials?: number | ArrayLike<number>;
}

export interface CurvePoint {
  rank: number;
  /** The criterion; for cross-validation, the mean deviance of a held-out cell. */
  value: number;
  /** The deviance of the fitted cells. Absent for cross-validation. */
  deviance?: number;
}

export const WARNING_KINDS = [
  'outlier',
  'scale',
  'unlinked',
  'repeated',
  'pulled',
  'far-fills',
  'empty',
  'constant',
  'weak',
  'sparse',
  'rank-lowered',
  'rank-capped',
  'not-converged',
  'ignored',
] as const;

/** The remedy for `pulled`: it draws a row with a tenth of its cells in by under 1%. */
export const LOOSE_TETHER = 0.001;

export interface FitWarning {
  kind: (typeof WARNING_KINDS)[number];
  /** A whole sentence, which gives rows and columns by number, from 1. */
  message: string;
  /** The rows concerned, from 0, for callers that know their labels. */
  rows?: number[];
  columns?: number[];
}

/** A fitted model. Plain data, so it can be posted between threads. */
export interface Fit extends Factors {
  model: ModelName;
  /** How many cells were fitted. All measures below count these cells only. */
  cells: number;
  deviance: number;
  /** The deviance of the overall mean (simple model) or of the columns' means (the others). */
  nullDeviance: number;
  /** `1 - deviance / nullDeviance`, at least 0. */
  explained: number;
  /** On the data's scale. */
  rmse: number;
  /** The criterion's; without one, the deviance per residual degree of freedom. 1 where the family fixes it. */
  dispersion: number;
  /**
   * Where it comes from: an image's small `tiles`, the fit at the `reference` rank (or, without one,
   * this fit), the setting that was `given`, or the `family`.
   */
  dispersionSource: 'tiles' | 'reference' | 'given' | 'family';
  /** Per column, the weight that the correlation model gives it; otherwise 1. */
  columnWeights: Float64Array;
  /** The negative binomial's estimated shape: the variance is `mean + mean^2 / shape`. */
  shape?: number;
  /** The weight that cells outside the region were given. */
  tether: number;
  /** How many free numbers the model holds. */
  degreesOfFreedom: number;
  converged: boolean;
  /** What chose the rank; null for a fixed rank and for a target. */
  criterion: Criterion | 'penalty' | null;
  /** The rank that gave the dispersion, also to tiles. Null unless BIC, AIC or a penalty chose. */
  referenceRank: number | null;
  /** The criterion at the ranks that were fitted, ascending; the others were ruled out. */
  curve: CurvePoint[];
  warnings: FitWarning[];
}
