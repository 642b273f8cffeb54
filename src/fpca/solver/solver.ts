import { isComplete, isPlainPca, type Problem } from '../data/problem.ts';
import { createRandom, type Random } from '../random.ts';
import { highestRank, residualFreedom } from '../data/freedom.ts';
import type { ResolvedSettings } from '../settings.ts';
import { alternate, type Descent, type Effort } from './alternate.ts';
import { type Canonical, canonicalise, orthonormalise } from './canonical.ts';
import type { Objective } from './objective.ts';
import { leadingSubspace, randomStart } from './starts.ts';
import { resize, type State } from './state.ts';

export type Solution = Descent & Canonical;

/**
 * `preview` takes a few sweeps, `rough` gets the deviance to a few percent, `compare` is close
 * enough to weigh neighbouring ranks, and `final` gives the result.
 */
export type Precision = 'preview' | 'rough' | 'compare' | 'final';

/** Factors to start from, with a guess at the deviance that they will lead to. */
export type Start = State & { deviance?: number };

const SMALL = 20_000;
/** A few sweeps under a firm tether lead a fresh start past most local optima. */
const FIRM = { tether: 0.15, tolerance: 1e-3, maxSweeps: 8 };

/** Fits one problem at any rank. */
export class Solver {
  readonly objective: Objective;
  private readonly settings: ResolvedSettings;
  /** For the leading subspace, which must not depend on the user's seed. */
  private readonly random = createRandom(1);
  private readonly ofStarts: Random;

  constructor(objective: Objective, settings: ResolvedSettings) {
    this.objective = objective;
    this.settings = settings;
    this.ofStarts = createRandom(settings.seed);
  }

  /** Small problems are cheap and prone to local optima, so they are solved more thoroughly. */
  get isSmall(): boolean {
    return this.objective.problem.count < SMALL;
  }

  /** `near` may be of any rank, if its components are in descending order. */
  async fit(rank: number, precision: Precision, near?: Start): Promise<Solution> {
    const { problem } = this.objective;
    if (precision === 'final' && isPlainPca(problem)) return this.exact(rank, near);
    let best = await this.descend(await this.startAt(rank, precision, near), precision);
    const tryAlso = async (start: Start): Promise<void> => {
      const other = await this.descend(start, precision);
      if (other.deviance < best.deviance || Number.isNaN(best.deviance)) best = other;
    };
    // Spare components can grow to cancel each other, and are then no start for a lower rank.
    if (near && near.rank > rank && !(best.deviance <= this.objective.nullDeviance)) {
      await tryAlso(await this.startAt(rank, precision));
    }
    if (precision === 'final') {
      // A spare component opens a way round a local optimum, and is then dropped.
      if (!near && this.isSmall && rank < highestRank(problem)) {
        await tryAlso(await this.startAt(rank, precision, await this.fit(rank + 1, 'compare')));
      }
      for (let start = 0; start < this.settings.starts; start++) {
        await tryAlso(randomStart(problem, rank, this.ofStarts));
      }
    }
    return { ...best, ...canonicalise(problem, best) };
  }

  /** The filled matrix's leading components. `from` may hold the first of them. */
  leadingSubspace(rank: number, from?: State): Promise<State> {
    return leadingSubspace(this.objective, rank, this.random, from);
  }

  /** Plain PCA. The leading components converge far sooner with a few spare ones behind them. */
  private async exact(rank: number, near?: Start): Promise<Solution> {
    const { problem } = this.objective;
    const spare = Math.min(highestRank(problem), rank + 6 + Math.floor(rank / 8));
    const wide = await this.descend(await this.startAt(spare, 'final', near), 'final');
    const canonical = canonicalise(problem, wide);
    const state = resize(problem, canonical, rank, this.random);
    const deviance = await this.objective.deviance(state);
    return { ...wide, ...state, d: canonical.d.slice(0, rank), deviance };
  }

  private async startAt(rank: number, precision: Precision, near?: Start): Promise<Start> {
    const { objective } = this;
    const { problem } = objective;
    if (!near) {
      const start = await this.leadingSubspace(rank);
      if (!this.isSmall || precision === 'preview' || isComplete(problem)) return start;
      const rule = { tether: FIRM.tether, prior: problem.likelihood?.prior ?? 0 };
      return alternate(objective, { ...start, deviance: objective.nullDeviance / 10 }, rule, FIRM);
    }
    const state = resize(problem, near, rank, this.random);
    if (rank > near.rank) {
      const directions = state.columns.slice();
      orthonormalise(directions, problem.columns, rank);
      const kept = near.rank * problem.columns;
      state.columns.set(directions.subarray(kept, rank * problem.columns), kept);
    }
    return { ...state, deviance: near.deviance };
  }

  private async descend(start: Start, precision: Precision): Promise<Descent> {
    const { objective } = this;
    const { tether } = this.settings;
    const prior = objective.problem.likelihood?.prior ?? 0;
    const effort = effortFor(precision, objective.problem);
    const from = { ...start, deviance: start.deviance ?? (await objective.deviance(start)) };
    let descent = await alternate(objective, from, { tether: tether || 'auto', prior }, effort);
    const settled = descent.tether;
    for (const factor of this.afterwards(start.rank, precision)) {
      const rule = {
        tether: Math.min(FIRM.tether, settled * factor),
        prior: prior * Math.min(1, factor),
      };
      descent = await alternate(objective, descent, rule, effort);
    }
    return descent;
  }

  /** The multiples of its tether under which a settled fit goes on. */
  private afterwards(rank: number, precision: Precision): number[] {
    const { problem } = this.objective;
    const { tether } = this.settings;
    // Started directly, the paper's estimator runs away before it finds a good valley.
    if (tether === 0) return precision === 'final' ? [0.1, 0.01, 0.001, 0] : [0];
    // A rank that uses up over half of the cells bends to their noise far more than its degrees of
    // freedom tell, and would make the dispersion look small. A firmer tether offsets that.
    const firmness = (problem.count / 2 / residualFreedom(problem, rank)) ** 4;
    const isStrained =
      precision !== 'final' && precision !== 'preview' && tether === 'auto' && !isComplete(problem);
    return isStrained && firmness > 2 ? [firmness] : [];
  }
}

function effortFor(precision: Precision, problem: Problem): Effort {
  const cells = problem.count;
  const tolerance = Math.min(4e-3, 3e-9 * cells);
  if (precision === 'preview') return { tolerance: 2e-3, maxSweeps: 4 };
  if (precision === 'rough') return { tolerance: Math.max(6e-3, 3 * tolerance), maxSweeps: 40 };
  if (precision === 'compare') return { tolerance: Math.max(1e-3, tolerance), maxSweeps: 40 };
  const maxSweeps = cells < 100_000 ? 1000 : 200;
  if (isPlainPca(problem)) return { tolerance: Math.min(3e-4, tolerance), maxSweeps };
  // What a picture gains below this is under half a percent of its RMSE in all.
  return { tolerance: problem.bands ? Math.max(7e-4, tolerance) : tolerance, maxSweeps };
}
