import { LANES } from '../kernels/lanes.ts';
import {
  type Likelihood,
  offsetAt,
  type Prediction,
  type Responses,
  sizeAt,
  type Training,
  weightAt,
} from './likelihood.ts';

/** Small, so that every component gets its chance before the noise is known. */
const FIRST_NOISE = 0.05;

/**
 * Takes the cells as normal, on the scale that evens out their family's noise. Each column is
 * standardised, and has a noise variance of its own.
 */
export class Measurements implements Likelihood {
  readonly training: Training;
  readonly dispersions: Float64Array;
  /** Row-major over the grid: the standardised values of the cells used. */
  readonly responses: Float64Array;
  private readonly centres: Float64Array;
  private readonly scales: Float64Array;
  private readonly meanSize: number;

  /** `earlier` was fitted to nearly the same cells. */
  constructor(training: Training, earlier?: Measurements) {
    const { grid, used } = training;
    const { columns } = grid;
    this.training = training;
    this.dispersions = earlier?.dispersions ?? new Float64Array(columns).fill(FIRST_NOISE);
    const responses = new Float64Array(used.length);
    const [counts, centres, squares] = [0, 0, 0].map(() => new Float64Array(columns));
    let sizes = 0;
    for (let cell = 0; cell < used.length; cell++) {
      if (!used[cell]) continue;
      // Welford's updates, which a large common level does not disturb.
      const column = cell % columns;
      responses[cell] = this.stabilised(cell);
      const deviation = responses[cell] - centres[column];
      const step = deviation / ++counts[column];
      centres[column] += step;
      squares[column] += deviation * (deviation - step);
      sizes += sizeAt(training, cell);
    }
    const scales = squares.map((sum, column) => Math.sqrt(sum / counts[column]) || 0);
    for (let cell = 0; cell < used.length; cell++) {
      const column = cell % columns;
      if (used[cell]) responses[cell] = (responses[cell] - centres[column]) / scales[column] || 0;
    }
    this.responses = responses;
    this.centres = centres;
    this.scales = scales;
    this.meanSize = sizes / counts.reduce((sum, count) => sum + count);
  }

  respond({ rows, ...out }: Responses, squares?: Float64Array): void {
    const { responses, dispersions, scales } = this;
    const { grid, family, used } = this.training;
    const isEven = !grid.weights && family.name === 'normal';
    const precisions = out.precisions.numbers().fill(0);
    const weighted = out.weighted.numbers().fill(0);
    for (let line = 0; line < rows.length; line++) {
      let cell = rows[line] * grid.columns;
      let at = out.weighted.start(line);
      for (let column = 0; column < grid.columns; column++, cell++, at += LANES) {
        if (!used[cell] || !scales[column]) continue;
        precisions[at] = (isEven ? 1 : this.weightAt(cell)) / dispersions[column];
        weighted[at] = precisions[at] * responses[cell];
        if (squares) squares[column] += weighted[at] * responses[cell];
      }
    }
  }

  /** On the standardised scale. */
  noiseAt(cell: number): number {
    return this.dispersions[cell % this.dispersions.length] / this.weightAt(cell);
  }

  /** From the posterior of a cell's predictor. */
  predict(cell: number, predictor: number, variance: number): Prediction {
    const { family, grid } = this.training;
    const column = cell % grid.columns;
    const centre = this.centres[column] + this.scales[column] * predictor;
    const deviation = this.scales[column] * Math.sqrt(variance + this.noiseAt(cell));
    if (family.name === 'normal') {
      return { mean: centre + offsetAt(grid, cell), variance: deviation ** 2 };
    }
    const size = sizeAt(this.training, cell);
    if (!family.stabiliser) return { mean: size * centre, variance: (size * deviation) ** 2 || 0 };
    const { of, inverse } = family.stabiliser;
    const middle = Math.max(of(0), centre);
    const [low, high] = [size * inverse(middle - deviation), size * inverse(middle + deviation)];
    const mean = (low + high) / 2;
    return { mean, variance: ((high - low) / 2) ** 2 + 2 * (mean - size * inverse(middle)) ** 2 };
  }

  private stabilised(cell: number): number {
    const { family, grid } = this.training;
    if (family.name === 'normal') return grid.values[cell] - offsetAt(grid, cell);
    const rate = grid.values[cell] / sizeAt(this.training, cell);
    return family.stabiliser?.of(rate) ?? rate;
  }

  /** A rate of counts or successes is the more exact, the more it was taken of. */
  private weightAt(cell: number): number {
    const { training } = this;
    const size = training.family.edge ? sizeAt(training, cell) / this.meanSize : 1;
    return size * weightAt(training, cell);
  }
}
