import { isComplete } from '../data/problem.ts';
import { createRandom, type Random } from '../random.ts';
import { highestRank } from '../rank/freedom.ts';
import type { ResolvedSettings } from '../settings.ts';
import { alternate, type Descent, type Effort } from './alternate.ts';
import { type Canonical, canonicalise, orthonormalise } from './canonical.ts';
import type { Objective } from './objective.ts';
import { leadingSubspace, randomStart } from './starts.ts';
import { resize, type State } from './state.ts';

export type Solution = Descent & Canonical;

/** `preview` takes a few sweeps; `compare` is good enough to weigh ranks; `final` is the result. */
export type Care = 'preview' | 'compare' | 'final';

/** Factors to start from, with a guess at the deviance that they will lead to. */
export type Start = State & { deviance?: number };

/** The default fit leads to the paper's estimator through these fractions of its tether. */
const LOOSENING = [0.1, 0.01, 0.001];

/** Fits one problem at any rank. */
export class Solver {
  readonly objective: Objective;
  private readonly settings: ResolvedSettings;
  private readonly random: Random;

  constructor(objective: Objective, settings: ResolvedSettings) {
    this.objective = objective;
    this.settings = settings;
    this.random = createRandom(settings.seed);
  }

  /** `near` may be of any rank, if its components are in descending order. */
  async fit(rank: number, care: Care, near?: Start): Promise<Solution> {
    const { problem } = this.objective;
    if (care === 'final' && isComplete(problem) && !problem.likelihood)
      return this.exact(rank, near);
    let best = await this.descend(await this.startAt(rank, near), care);
    for (let start = 0; care === 'final' && start < this.settings.starts; start++) {
      const other = await this.descend(randomStart(problem, rank, this.random), care);
      if (other.deviance < best.deviance) best = other;
    }
    return { ...best, ...canonicalise(problem, best) };
  }

  /** Plain PCA. The leading components converge far sooner with a few spare ones behind them. */
  private async exact(rank: number, near?: Start): Promise<Solution> {
    const { problem } = this.objective;
    const spare = Math.min(highestRank(problem), rank + 6 + Math.floor(rank / 8));
    const wide = await this.descend(await this.startAt(spare, near), 'final');
    const canonical = canonicalise(problem, wide);
    const state = resize(problem, canonical, rank, this.random);
    const deviance = await this.objective.deviance(state);
    return { ...wide, ...state, d: canonical.d.slice(0, rank), deviance };
  }

  private async startAt(rank: number, near?: Start): Promise<Start> {
    const { problem } = this.objective;
    if (!near) return leadingSubspace(this.objective, rank, this.random);
    const state = resize(problem, near, rank, this.random);
    if (rank > near.rank) {
      const directions = state.columns.slice();
      orthonormalise(directions, problem.columns, rank);
      const kept = near.rank * problem.columns;
      state.columns.set(directions.subarray(kept, rank * problem.columns), kept);
    }
    return { ...state, deviance: near.deviance };
  }

  private async descend(start: Start, care: Care): Promise<Descent> {
    const { objective } = this;
    const { tether } = this.settings;
    const prior = objective.problem.likelihood?.prior ?? 0;
    const effort = effortFor(care, objective.problem.count);
    const from = { ...start, deviance: start.deviance ?? (await objective.deviance(start)) };
    if (tether !== 0) return alternate(objective, from, { tether, prior }, effort);

    // Started directly, the paper's estimator runs away before it finds a good valley.
    let descent = await alternate(objective, from, { tether: 'auto', prior }, effort);
    const first = descent.tether;
    for (const fraction of care === 'final' ? [...LOOSENING, 0] : [0]) {
      const rule = { tether: first * fraction, prior: prior * fraction };
      descent = await alternate(objective, descent, rule, effort);
    }
    return descent;
  }
}

/** Small problems are cheap, so they are solved more closely. */
function effortFor(care: Care, cells: number): Effort {
  if (care === 'preview') return { tolerance: 2e-3, maxSweeps: 4 };
  if (care === 'compare') return { tolerance: 1e-3, maxSweeps: 40 };
  const tolerance = Math.min(5e-4, Math.max(1e-9, 1.5e-9 * cells));
  return { tolerance, maxSweeps: cells < 100_000 ? 1000 : 200 };
}
