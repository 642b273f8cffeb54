import { nullIntercepts } from '../data/column-means.ts';
import type { Problem } from '../data/problem.ts';
import type { ShardHost } from '../shard-host.ts';
import type { Axis } from './block.ts';
import { ShardGroup } from './shard-group.ts';
import type { Pacer } from './pacer.ts';
import type { Pass, Regularisation } from './line-solver.ts';
import { sizeOf, type State } from './state.ts';

/** What the caller of a fit lends it. */
export interface SolverContext {
  pacer: Pacer;
  helpers?: ShardHost[];
  onSweep?: (sweep: Sweep, regularisation: Regularisation) => void;
}

export interface Sweep extends State {
  /** Twice the tethered loss, less terms that depend on the regularisation alone. After a half-sweep in bands, minus its gain. */
  objective: number;
}

/** Single precision measures a deviance well down to this share of the values' sum of squares. */
const SINGLE_RESOLUTION = 1e-6;

/** A problem loaded into the kernels: sweeps lower its objective, and deviances can be measured. */
export class Objective {
  readonly problem: Problem;
  readonly context: SolverContext;
  /** The negative binomial's. */
  shape = 1;
  nullDeviance = 0;
  private saturatedLoss = 0;
  private readonly shards: ShardGroup;

  private constructor(problem: Problem, context: SolverContext) {
    this.problem = problem;
    this.context = context;
    this.shards = new ShardGroup(problem, context.pacer, context.helpers);
  }

  /** Holds the problem in the kernels for as long as `work` takes. */
  static async with<Result>(
    problem: Problem,
    context: SolverContext,
    work: (objective: Objective) => Promise<Result>,
  ): Promise<Result> {
    const objective = new Objective(problem, context);
    try {
      await context.pacer.yieldIfDue();
      await objective.shards.load();
      return await work(objective);
    } finally {
      objective.shards.unload();
    }
  }

  /** Frees the threads for other problems while `work` lasts. */
  async whileUnloaded<Result>(work: () => Promise<Result>): Promise<Result> {
    this.shards.unload();
    const result = await work();
    await this.shards.load();
    return result;
  }

  /** Also measures the baselines of the deviance, which the shape changes. */
  async setShape(shape: number): Promise<void> {
    const { problem } = this;
    this.shape = shape;
    if (problem.bands) return void (this.nullDeviance = problem.bands.aboutMean);
    this.saturatedLoss = problem.likelihood ? saturatedLoss(problem, shape) : 0;
    const columns = nullIntercepts(problem, !problem.hasIntercept, false);
    const rows = new Float64Array(problem.rows).fill(1);
    this.nullDeviance = await this.deviance({ rank: 0, rows, columns });
  }

  /** Of the cells inside the region. */
  async deviance(state: State): Promise<number> {
    const { bands } = this.problem;
    const rough = bands ? await this.measure(state, true) : 0;
    return bands && rough > SINGLE_RESOLUTION * bands.aboutZero
      ? rough
      : this.measure(state, false);
  }

  private async measure({ rows, columns }: State, inBands: boolean): Promise<number> {
    const size = rows.length / this.problem.rows;
    const { loss } = await this.shards.run('rows', {
      purpose: 'measure',
      design: columns,
      factors: rows,
      size,
      free: size,
      shape: this.shape,
      tether: 0,
      prior: 0,
      inBands,
    });
    return Math.max(0, loss - 2 * this.saturatedLoss);
  }

  /** Improves the factors along one axis, given those along the other. */
  async halfSweep(
    axis: Axis,
    state: State,
    { tether, prior }: Regularisation,
    inBands = false,
  ): Promise<Sweep> {
    const { problem } = this;
    const { rank, rows, columns } = state;
    const size = sizeOf(problem, rank);
    const pass: Pass = {
      purpose: 'solve',
      design: axis === 'rows' ? columns : rows,
      factors: problem.likelihood || inBands ? state[axis] : undefined,
      size,
      free: axis === 'rows' ? rank : size,
      shape: this.shape,
      tether,
      prior,
      inBands,
    };
    const { factors, loss } = await this.shards.run(axis, pass);
    return axis === 'rows'
      ? { rank, rows: factors, columns, objective: loss }
      : { rank, rows, columns: factors, objective: loss };
  }
}

function saturatedLoss({ inside, values, weights, family }: Problem, shape: number): number {
  let loss = 0;
  for (let cell = 0; cell < values.length; cell++) {
    if (inside[cell])
      loss += (weights ? weights[cell] : 1) * family.saturatedLoss(values[cell], shape);
  }
  return loss;
}
