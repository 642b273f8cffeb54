// Variational Bayes PCA (Bishop 1999; Ilin and Raiko, JMLR 2010). A sweep solves the normal
// equations of the rows and then of the columns, each with the other side's uncertainty added.
// The loadings' prior is learnt, so that spare components die and no rank has to be chosen.
import { LANES } from '../kernels/lanes.ts';
import { Machine } from '../kernels/machine.ts';
import { createRandom } from '../random.ts';
import type { Pacer } from '../solver/pacer.ts';
import { sum } from '../vectors.ts';
import type { Likelihood, Predictors, Training } from './likelihood.ts';
import { Posterior, type Snapshot } from './posterior.ts';
import { columnPrior, standardPrior, usefulComponents } from './priors.ts';
import { type RowSample, sampleRows } from './row-sample.ts';
import { packedLength } from './symmetric.ts';

export interface Surroundings {
  seed: number;
  pacer: Pacer;
  onSweep: (sweep: { rank: number }) => void;
}

/** The posterior of every cell's predictor, row-major. It is 0 in a row without cells, or not wanted. */
export interface CellPosteriors {
  rank: number;
  means: Float64Array;
  variances: Float32Array;
  /** The rows that the columns were learnt from, in random order. */
  sample: Int32Array;
  snapshot: Snapshot;
}

export interface Shortcuts {
  /** From a fit of nearly the same cells, whose noise the likelihood has taken over. */
  start?: Snapshot;
  /** Non-zero for the rows to predict. Default: all. */
  wantedRows?: Uint8Array;
}

/** The second is tried if the data uses up the first. */
const RANKS = [29, 63];
/** In all columns' second moments together: 128 MB, of which there are three copies. */
const MOST_MOMENTS = 2 ** 24;
const MOST_BLOCK_ROWS = 64;
/** The loadings leave their random start before anything is learnt from them. */
const FIRST_RESPONSE_SWEEPS = 8;
/** For that, this many cells of each column are enough. */
const FIRST_CELLS = 600;
const FIXED_PRIOR_SWEEPS = 10;
const SWEEPS_PER_PRUNING = 4;
const MOST_SWEEPS = 50;
const MOST_FURTHER_SWEEPS = 12;
/** Of two sweeps' squared change in the predictors, over their variance. */
const TOLERANCE = 1e-3;
/** For the rows outside the sample, whose responses start from their values. */
const RESPONSE_STEPS = 5;
/** A column's dispersion is pulled towards the common one with the weight of this many cells. */
const POOLED_CELLS = 1.5;
const LEAST_DISPERSION_SHARE = 1e-8;

export async function fitVariational(
  training: Training,
  likelihood: Likelihood,
  surroundings: Surroundings,
  { start, wantedRows }: Shortcuts = {},
): Promise<CellPosteriors> {
  const machine = Machine.open();
  try {
    const sweeps = new Sweeps(machine, training, likelihood, surroundings);
    await (start ? sweeps.resume(start) : sweeps.startAfresh());
    return await sweeps.predict(wantedRows);
  } finally {
    machine.close();
  }
}

class Sweeps {
  private readonly columns: number;
  private readonly cells: number;
  private readonly likelihood: Likelihood;
  private readonly surroundings: Surroundings;
  private readonly rows: RowSample;
  private readonly blocks: Int32Array[];
  private readonly firstBlocks: Int32Array[];
  private readonly ranks: number[];
  private readonly leastDispersion: number;
  private posterior: Posterior;
  /** The first block's predictors, two sweeps ago. */
  private previous?: Float64Array;

  constructor(
    machine: Machine,
    training: Training,
    likelihood: Likelihood,
    surroundings: Surroundings,
  ) {
    const { columns } = training.grid;
    this.columns = columns;
    this.cells = training.used.length;
    this.likelihood = likelihood;
    this.surroundings = surroundings;
    this.rows = sampleRows(training, createRandom(surroundings.seed));
    const { sample } = this.rows;
    const blockRows = Math.ceil(sample.length / Math.ceil(sample.length / MOST_BLOCK_ROWS));
    this.blocks = toBlocks(sample, blockRows);
    const share = FIRST_CELLS / (sum(this.rows.counts) / columns);
    this.firstBlocks = this.blocks.slice(0, Math.ceil(share * this.blocks.length));
    const affordable = Math.floor(Math.sqrt((2 * MOST_MOMENTS) / columns)) - 3;
    // With more unknowns than cells, their uncertainty passes for noise, under which all components die.
    const carried = Math.ceil(sum(this.rows.counts) / (sample.length + columns));
    const highest = Math.max(1, Math.min(sample.length - 1, columns - 1, carried, affordable));
    this.ranks = RANKS.map((rank) => Math.min(rank, highest));
    this.leastDispersion = LEAST_DISPERSION_SHARE * (likelihood.dispersions?.[0] ?? 0);
    this.posterior = new Posterior(machine, { columns, blockRows }, this.ranks[0]);
  }

  startAfresh(): Promise<void> {
    this.posterior.randomise(createRandom(this.surroundings.seed));
    return this.converge(0, MOST_SWEEPS);
  }

  resume(start: Snapshot): Promise<void> {
    this.posterior = this.posterior.replacedBy(start);
    return this.converge(MOST_SWEEPS, MOST_SWEEPS + MOST_FURTHER_SWEEPS);
  }

  private async converge(first: number, end: number): Promise<void> {
    const { likelihood, surroundings, ranks } = this;
    for (let sweep = first; sweep < end; sweep++) {
      const change = await this.sweep(sweep);
      likelihood.endSweep?.();
      surroundings.onSweep(this.posterior);
      const { posterior } = this;
      const hasSettled = change < TOLERANCE;
      if (sweep > FIXED_PRIOR_SWEEPS && (hasSettled || sweep % SWEEPS_PER_PRUNING === 0)) {
        const useful = usefulComponents(posterior.scores, posterior.loadings(), posterior.signal());
        if (useful.areAllStrong && posterior.rank === ranks[0] && ranks[1] > ranks[0]) {
          this.posterior = posterior.emptied(ranks[1]);
          this.ranks[0] = ranks[1];
          this.previous = undefined;
          return this.startAfresh();
        }
        if (useful.map.rows <= posterior.rank) {
          this.posterior = posterior.replacedBy(posterior.mapped(useful.map));
        }
      }
      if (hasSettled) return;
    }
  }

  /** Every other sweep returns how much has changed. */
  private async sweep(sweep: number): Promise<number> {
    const { posterior, likelihood, columns } = this;
    const learnsPriors = sweep >= FIXED_PRIOR_SWEEPS;
    const blocks = sweep < FIRST_RESPONSE_SWEEPS ? this.firstBlocks : this.blocks;
    const moments = new Float64Array(packedLength(posterior.rank + 1));
    const squares = new Float64Array(columns);
    let change = Infinity;
    for (const rows of blocks) {
      if (likelihood.relinearise && sweep >= FIRST_RESPONSE_SWEEPS) {
        this.relinearise(rows);
        posterior.respond(rows, likelihood, squares);
      } else posterior.solveRows(rows, likelihood, squares);
      posterior.addToColumns(rows.length, moments, rows === blocks[0]);
      if (learnsPriors && sweep % 2 === 0 && rows === blocks[0])
        change = this.changeOf(posterior.predict(rows));
      await this.surroundings.pacer.yieldIfDue();
    }
    posterior.solveColumns(
      learnsPriors ? columnPrior(posterior.loadings(), columns) : standardPrior(posterior.rank),
    );
    if (learnsPriors) posterior.learnScores(moments.map((sum) => sum / this.rows.sample.length));
    this.learnDispersions(squares, blocks.length / this.blocks.length);
    return change;
  }

  private relinearise(rows: Int32Array): void {
    this.posterior.solveRows(rows, this.likelihood);
    this.likelihood.relinearise?.(this.posterior.predict(rows));
  }

  private changeOf(predictors: Predictors): number {
    const { previous } = this;
    const means = (this.previous = predictors.means.numbers().slice());
    if (!previous) return Infinity;
    let squares = 0;
    for (let at = 0; at < means.length; at++) squares += (means[at] - previous[at]) ** 2;
    return squares / sum(predictors.variances.numbers());
  }

  private learnDispersions(squares: Float64Array, sweptShare: number): void {
    const { dispersions } = this.likelihood;
    if (!dispersions) return;
    const counts = this.rows.counts.map((count) => count * sweptShare);
    const residuals = this.posterior
      .explainedSquares()
      .map((explained, column) => Math.max(0, squares[column] - explained) * dispersions[column]);
    const pooled = (POOLED_CELLS * sum(residuals)) / sum(counts);
    residuals.forEach((residual, column) => {
      const estimate = (residual + pooled) / (counts[column] + POOLED_CELLS);
      dispersions[column] = Math.max(this.leastDispersion, estimate);
    });
  }

  async predict(wantedRows?: Uint8Array): Promise<CellPosteriors> {
    const { posterior, likelihood, blocks, columns } = this;
    const [means, variances] = [new Float64Array(this.cells), new Float32Array(this.cells)];
    const wanted = this.rows.rest.filter((row) => wantedRows?.[row] !== 0);
    const rest = toBlocks(wanted, blocks[0].length);
    for (const [index, rows] of [...blocks, ...rest].entries()) {
      const steps = likelihood.relinearise && index >= blocks.length ? RESPONSE_STEPS : 0;
      for (let step = 0; step < steps; step++) this.relinearise(rows);
      posterior.solveRows(rows, likelihood);
      const block = posterior.predict(rows);
      const [blockMeans, blockVariances] = [block.means.numbers(), block.variances.numbers()];
      for (let line = 0; line < rows.length; line++) {
        let at = block.means.start(line);
        for (
          let cell = rows[line] * columns, end = cell + columns;
          cell < end;
          cell++, at += LANES
        ) {
          means[cell] = blockMeans[at];
          variances[cell] = blockVariances[at];
        }
      }
      await this.surroundings.pacer.yieldIfDue();
    }
    return {
      rank: posterior.rank,
      means,
      variances,
      sample: this.rows.sample,
      snapshot: posterior.snapshot(),
    };
  }
}

function toBlocks(rows: Int32Array, size: number): Int32Array[] {
  const length = Math.ceil(rows.length / size);
  return Array.from({ length }, (_, block) => rows.subarray(block * size, (block + 1) * size));
}
