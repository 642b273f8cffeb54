import { logit } from '../families/links.ts';
import { negbinomial } from '../families/negbinomial.ts';
import { LANES } from '../kernels/lanes.ts';
import { columnMeans } from './column-means.ts';
import {
  type Likelihood,
  offsetAt,
  type Prediction,
  type Predictors,
  type Responses,
  type Training,
  trialsOf,
  weightAt,
} from './likelihood.ts';

/** How far each sweep moves a cell's response towards its new value. */
const DAMPING = 0.6;
/** On the link's scale. Far from the data, Newton's step overshoots. */
const LONGEST_STEP = 4;
/** A lognormal's mean grows without limit with its variance, and real tails are lighter. */
const LARGEST_LOG_VARIANCE = 2;
/** The noise is understated at first, so that every component gets its chance. */
const FIRST_NOISE = 0.2;
const FIRST_SHAPE = 5;
const SHAPE_SAMPLE = 2000;
const SWEEPS_PER_SHAPE = 3;
/** A row's dispersion is pulled towards 1 with the weight of this many cells. */
const POOLED_CELLS = 10;

/**
 * Every family but the normal: the working responses of its GLM, averaged over each predictor's
 * posterior, for which two points stand, a standard deviation either side of its mean.
 * Whole counts are taken as negative binomial, as real ones vary more than the Poisson allows.
 */
export class WorkingResponses implements Likelihood {
  readonly dispersions?: Float64Array;
  private training: Training;
  /** Row-major over the grid, and before the columns' dispersions. */
  private readonly precisions: Float32Array;
  private readonly responses: Float32Array;
  /** Per column: the predictor of its mean, which its responses are measured from. */
  private readonly levels: Float64Array;
  /** Whole counts only. An erratic row would otherwise win components for itself. */
  private readonly rowDispersions?: Float64Array;
  private shape = Infinity;
  private sample: Record<'observed' | 'means', number[]> = { observed: [], means: [] };
  private sweeps = 0;

  constructor(training: Training) {
    const { grid, family, used } = training;
    this.training = training;
    this.precisions = new Float32Array(used.length);
    this.responses = new Float32Array(used.length);
    let [count, total, isWhole, isSingle] = [0, 0, true, true];
    for (let cell = 0; cell < used.length; cell++) {
      if (!used[cell]) continue;
      count++;
      total += grid.values[cell];
      isWhole &&= Number.isInteger(grid.values[cell]);
      isSingle &&= trialsOf(training, cell) === 1;
    }
    const isCount = Boolean(family.edge) && !family.hasTrials;
    const isBinary = family.hasTrials && isWhole && isSingle;
    const unit = isWhole ? 1 : total / count / 10;
    if (isCount && isWhole) {
      this.shape = FIRST_SHAPE;
      this.rowDispersions = new Float64Array(grid.rows).fill(1);
    } else if (!isBinary) {
      this.dispersions = new Float64Array(grid.columns).fill(
        FIRST_NOISE * (family.edge ? unit : 1),
      );
    }
    this.levels = columnMeans(training).rates.map((rate) => family.link.of(rate) || 0);
    this.startFromValues(family.edge ? unit / 2 : 0);
  }

  /** As a GLM starts: at the values themselves, moved off the family's edge by `margin`. */
  private startFromValues(margin: number): void {
    const { grid, family, used } = this.training;
    const noise = this.dispersions ? 1 : FIRST_NOISE;
    for (let cell = 0; cell < used.length; cell++) {
      if (!used[cell]) continue;
      const trials = family.hasTrials ? trialsOf(this.training, cell) + 2 * margin : 1;
      const mean = (grid.values[cell] + margin) / trials;
      const information = family.link.slope(mean) ** 2 / this.variance(mean);
      this.precisions[cell] = (this.weightAt(cell) * information) / noise;
      this.responses[cell] = family.link.of(mean) - this.levelAt(cell);
    }
  }

  /** Goes on with more cells, which get their responses in the next sweep. */
  extendedTo(training: Training): this {
    this.training = training;
    return this;
  }

  respond({ rows, ...out }: Responses, squares?: Float64Array): void {
    const { columns } = this.training.grid;
    const precisions = out.precisions.numbers().fill(0);
    const weighted = out.weighted.numbers().fill(0);
    for (let line = 0; line < rows.length; line++) {
      let cell = rows[line] * columns;
      let at = out.weighted.start(line);
      for (let column = 0; column < columns; column++, cell++, at += LANES) {
        precisions[at] = this.precisions[cell] / (this.dispersions?.[column] ?? 1);
        weighted[at] = precisions[at] * this.responses[cell];
        if (squares) squares[column] += weighted[at] * this.responses[cell];
      }
    }
  }

  relinearise({ rows, ...posterior }: Predictors): void {
    const { grid, used } = this.training;
    const [means, variances] = [posterior.means.numbers(), posterior.variances.numbers()];
    const learnsNoise = this.sweeps % SWEEPS_PER_SHAPE === SWEEPS_PER_SHAPE - 1;
    rows.forEach((row, line) => {
      const dispersion = this.rowDispersions?.[row] ?? 1;
      let [cells, deviance] = [POOLED_CELLS, POOLED_CELLS];
      let at = posterior.means.start(line);
      for (let cell = row * grid.columns, end = cell + grid.columns; cell < end; cell++) {
        if (used[cell]) {
          const deviation = Math.sqrt(variances[at]);
          const low = this.meanAt(cell, means[at] - deviation);
          const high = this.meanAt(cell, means[at] + deviation);
          this.moveResponse(cell, means[at], low, high, dispersion);
          if (learnsNoise && this.rowDispersions) {
            deviance += this.noteCount(grid.values[cell], cells++ % 2 ? low : high);
          }
        }
        at += LANES;
      }
      if (learnsNoise && this.rowDispersions)
        this.rowDispersions[row] = Math.max(1, deviance / cells);
    });
  }

  private moveResponse(
    cell: number,
    predictor: number,
    low: number,
    high: number,
    dispersion: number,
  ): void {
    const { slope } = this.training.family.link;
    const y = this.training.grid.values[cell] / trialsOf(this.training, cell);
    const lowRatio = slope(low) / this.variance(low);
    const highRatio = slope(high) / this.variance(high);
    const score = lowRatio * (y - low) + highRatio * (y - high);
    const information = lowRatio * slope(low) + highRatio * slope(high);
    const curvature = Math.max(information, Math.abs(score) / LONGEST_STEP);
    const added = (DAMPING * this.weightAt(cell) * curvature) / (2 * dispersion);
    const precision = (1 - DAMPING) * this.precisions[cell] + added;
    const response = predictor + score / curvature;
    this.responses[cell] += (added / precision) * (response - this.responses[cell]);
    this.precisions[cell] = precision;
  }

  /** Keeps the count for the next estimate of the shape, and returns its deviance. */
  private noteCount(count: number, mean: number): number {
    this.sample.observed.push(count);
    this.sample.means.push(mean);
    return negbinomial.deviance(count, mean, this.shape);
  }

  endSweep(): void {
    this.sweeps++;
    const { length } = this.sample.means;
    if (length === 0) return;
    // An odd stride takes both of the posterior's points.
    const stride = Math.floor(length / SHAPE_SAMPLE) | 1;
    const [observed, means] = [this.sample.observed, this.sample.means].map((all) =>
      new Float64Array(Math.ceil(length / stride)).map((_, at) => all[at * stride]),
    );
    const weights = new Float64Array(means.length).fill(1);
    this.shape = negbinomial.estimateShape?.({ observed, means, weights }, 0) ?? this.shape;
    this.sample = { observed: [], means: [] };
  }

  /** From the posterior of a cell's predictor. */
  predict(cell: number, predictor: number, variance: number): Prediction {
    const { family, grid } = this.training;
    const trials = trialsOf(this.training, cell);
    const limit = family.link === logit ? Infinity : LARGEST_LOG_VARIANCE;
    const deviation = Math.sqrt(Math.min(variance, limit));
    const low = this.meanAt(cell, predictor - deviation);
    const high = this.meanAt(cell, predictor + deviation);
    const dispersion =
      this.dispersions?.[cell % grid.columns] ??
      this.rowDispersions?.[Math.floor(cell / grid.columns)] ??
      1;
    const noise = (dispersion * (this.variance(low) + this.variance(high))) / 2;
    return {
      mean: (trials * (low + high)) / 2,
      variance:
        (trials * noise) / weightAt(this.training, cell) + ((trials * (high - low)) / 2) ** 2,
    };
  }

  private variance(mean: number): number {
    return this.training.family.variance(mean) + (mean * mean) / this.shape;
  }

  private meanAt(cell: number, predictor: number): number {
    return this.training.family.link.inverse(this.levelAt(cell) + predictor);
  }

  private levelAt(cell: number): number {
    const { grid } = this.training;
    return this.levels[cell % grid.columns] + offsetAt(grid, cell);
  }

  private weightAt(cell: number): number {
    return trialsOf(this.training, cell) * weightAt(this.training, cell);
  }
}
