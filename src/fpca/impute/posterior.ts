import { Matrix } from 'ml-matrix';
import { LANES } from '../kernels/lanes.ts';
import type { Machine } from '../kernels/machine.ts';
import type { Random } from '../random.ts';
import type { Likelihood, Predictors, Responses } from './likelihood.ts';
import { Lines } from './lines.ts';
import { PanelMatrix } from './panel-matrix.ts';
import { type Averages, type Prior, rowPrior, standardAverages } from './priors.ts';
import { forEachEntry, multiplicities, packedAt, packedLength, unpack } from './symmetric.ts';

/** A posterior outside the kernels' memory: the rows' averages, and the columns' panels. */
export interface Snapshot {
  scores: Averages;
  means: Float64Array;
  moments: Float64Array;
}

interface Extent {
  columns: number;
  /** How many rows are solved at once. */
  blockRows: number;
}

/**
 * The variational posterior at one rank. It keeps every column's, and the rows' for one block at a
 * time, so that its memory does not grow with the table's height.
 */
export class Posterior {
  readonly rank: number;
  /** The rows' averages, from which their prior comes. */
  scores: Averages;
  private prior: Prior;
  private readonly machine: Machine;
  private readonly extent: Extent;
  private readonly rows: Lines;
  private readonly columns: Lines;
  private readonly byRow: Omit<Responses, 'rows'>;
  private readonly byColumn: Omit<Responses, 'rows'>;
  private readonly predictors: Omit<Predictors, 'rows'>;
  private readonly multiplicities: Float64Array;
  private readonly memoryStart: number;

  constructor(machine: Machine, extent: Extent, rank: number) {
    const { columns, blockRows } = extent;
    const cells = (): PanelMatrix => new PanelMatrix(machine, blockRows, columns);
    const transposed = (): PanelMatrix => new PanelMatrix(machine, columns, blockRows);
    this.memoryStart = machine.kernels.mark();
    this.machine = machine;
    this.extent = extent;
    this.rank = rank;
    this.scores = standardAverages(rank);
    this.prior = rowPrior(this.scores);
    this.rows = new Lines(machine, blockRows, rank + 1);
    this.columns = new Lines(machine, columns, rank + 1);
    this.byRow = { precisions: cells(), weighted: cells() };
    this.byColumn = { precisions: transposed(), weighted: transposed() };
    this.predictors = { means: cells(), variances: cells() };
    this.multiplicities = multiplicities(rank + 1);
  }

  /** The sweeps that follow turn random loadings towards the leading subspace. */
  randomise(random: Random): this {
    const [means, moments] = [this.columns.means.numbers(), this.columns.moments.numbers()];
    for (let column = 0; column < this.extent.columns; column++) {
      const [mean, moment] = [this.columns.means.start(column), this.columns.moments.start(column)];
      for (let r = 0; r < this.rank; r++) {
        means[mean + LANES * r] = random.normal() / Math.sqrt(this.rank);
      }
      forEachEntry(this.rank, (at, r, c) => {
        moments[moment + LANES * at] = means[mean + LANES * r] * means[mean + LANES * c];
      });
    }
    this.columns.transpose();
    return this;
  }

  /** Makes `rows` the block in hand. */
  solveRows(rows: Int32Array, likelihood: Likelihood, squares?: Float64Array): void {
    this.respond(rows, likelihood, squares);
    this.rows.gather(this.byRow, this.columns, false);
    this.rows.solve(this.prior);
  }

  /** Replaces the block's responses, and keeps its rows' posteriors. */
  respond(rows: Int32Array, likelihood: Likelihood, squares?: Float64Array): void {
    likelihood.respond({ rows, ...this.byRow }, squares);
  }

  predict(rows: Int32Array): Predictors {
    // The block's Gram matrices have served; they make room for its moments, counted in full.
    const { grams, moments } = this.rows;
    const [from, to, counts] = [moments.numbers(), grams.numbers(), this.multiplicities];
    for (let at = 0; at < to.length;) {
      for (let entry = 0; entry < counts.length; entry++) {
        for (let lane = 0; lane < LANES; lane++, at++) to[at] = counts[entry] * from[at];
      }
    }
    const means = this.predictors.means.setProduct(this.rows.means, this.columns.means).numbers();
    const variances = this.predictors.variances.setProduct(grams, this.columns.moments).numbers();
    for (let at = 0; at < means.length; at++) {
      variances[at] = Math.max(0, variances[at] - means[at] * means[at]);
    }
    return { rows, ...this.predictors };
  }

  /** Adds the block to the columns' equations, and its `count` rows' moments to `total`. */
  addToColumns(count: number, total: Float64Array, isFirst: boolean): void {
    this.byColumn.precisions.setTranspose(this.byRow.precisions);
    this.byColumn.weighted.setTranspose(this.byRow.weighted);
    this.columns.gather(this.byColumn, this.rows, !isFirst);
    this.rows.moments.sumLines(count, total);
  }

  /** From the rows' mean moments. Their last coefficient is 1, so those hold their mean too. */
  learnScores(moments: Float64Array): void {
    const mean = Array.from({ length: this.rank + 1 }, (_, r) => moments[packedAt(this.rank, r)]);
    this.scores = { mean, moments: unpack(moments, this.rank + 1) };
    this.prior = rowPrior(this.scores);
  }

  solveColumns(prior: Prior): void {
    this.columns.solve(prior);
  }

  /** What the model takes off a column's weighted sum of squares, less its own uncertainty. */
  explainedSquares(): Float64Array {
    const { grams, sums, means, moments } = this.columns;
    const [gram, sum, mean, moment] = [grams, sums, means, moments].map((part) => part.numbers());
    const { multiplicities } = this;
    return new Float64Array(this.extent.columns).map((_, column) => {
      let total = 0;
      for (let r = 0, at = means.start(column); r <= this.rank; r++, at += LANES) {
        total += 2 * mean[at] * sum[at];
      }
      for (let r = 0, at = grams.start(column); r < multiplicities.length; r++, at += LANES) {
        total -= multiplicities[r] * gram[at] * moment[at];
      }
      return total;
    });
  }

  loadings(): Averages {
    const { columns } = this.extent;
    const average = (matrix: PanelMatrix): Float64Array =>
      matrix.sumLines(columns).map((sum) => sum / columns);
    const mean = [...average(this.columns.means).subarray(0, this.rank + 1)];
    return { mean, moments: unpack(average(this.columns.moments), this.rank + 1) };
  }

  /** The average outer product of the columns' posterior means. */
  signal(): Matrix {
    const [{ means }, { columns }, size] = [this.columns, this.extent, this.rank + 1];
    const numbers = means.numbers();
    const total = new Float64Array(packedLength(size));
    for (let column = 0; column < columns; column++) {
      const start = means.start(column);
      forEachEntry(size, (at, r, c) => {
        total[at] += (numbers[start + LANES * r] * numbers[start + LANES * c]) / columns;
      });
    }
    return unpack(total, size);
  }

  /** The posterior of each column's coefficients after `map`, for standard scores. */
  mapped(map: Matrix): Snapshot {
    const { machine } = this;
    const ofMeans = new PanelMatrix(machine, map.rows, map.columns);
    const ofMoments = new PanelMatrix(machine, packedLength(map.rows), packedLength(map.columns));
    const [first, second, lines] = [ofMeans.numbers(), ofMoments.numbers(), map.to2DArray()];
    lines.forEach((line, r) => line.forEach((x, s) => (first[ofMeans.start(r) + LANES * s] = x)));
    forEachEntry(map.rows, (to, r, c) => {
      const [a, b, line] = [lines[r], lines[c], ofMoments.start(to)];
      forEachEntry(map.columns, (from, s, t) => {
        second[line + LANES * from] = a[s] * b[t] + (s === t ? 0 : a[t] * b[s]);
      });
    });
    const apply = (by: PanelMatrix, to: PanelMatrix): Float64Array =>
      new PanelMatrix(machine, to.lines, by.lines).setProduct(to, by).numbers().slice();
    return {
      scores: standardAverages(map.rows - 1),
      means: apply(ofMeans, this.columns.means),
      moments: apply(ofMoments, this.columns.moments),
    };
  }

  snapshot(): Snapshot {
    const { means, moments } = this.columns;
    return {
      scores: this.scores,
      means: means.numbers().slice(),
      moments: moments.numbers().slice(),
    };
  }

  /** Another posterior, which takes this one's memory. */
  replacedBy({ scores, means, moments }: Snapshot): Posterior {
    const next = this.emptied(scores.mean.length - 1);
    next.scores = scores;
    next.prior = rowPrior(scores);
    next.columns.means.numbers().set(means);
    next.columns.moments.numbers().set(moments);
    next.columns.transpose();
    return next;
  }

  /** Likewise, without loadings. */
  emptied(rank: number): Posterior {
    this.machine.kernels.release(this.memoryStart);
    return new Posterior(this.machine, this.extent, rank);
  }
}
