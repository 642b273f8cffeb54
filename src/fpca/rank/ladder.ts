import type { Care, Solution, Solver, Start } from '../solver/solver.ts';
import type { Evidence } from './plan.ts';

/** The ranks fitted so far. Each starts from its neighbours, and those between are estimated. */
export class Ladder {
  private readonly solver: Solver;
  /** Ascending. */
  private rungs: Solution[] = [];
  private readonly cares = new Map<number, Care>();

  constructor(solver: Solver) {
    this.solver = solver;
  }

  get evidence(): Evidence {
    const ranks = this.rungs.map(({ rank }) => rank);
    const deviances = Array.from({ length: Math.max(0, ...ranks) + 1 }, (_, rank) =>
      this.deviance(rank),
    );
    const fittedWith = (care: Care): number[] =>
      ranks.filter((rank) => this.cares.get(rank) === care);
    return { ranks, scouted: fittedWith('scout'), finished: fittedWith('final'), deviances };
  }

  at(rank: number): Solution | undefined {
    return this.rungs.find((rung) => rung.rank === rank);
  }

  async fit(rank: number, care: Care): Promise<Solution> {
    const solution = await this.solver.fit(rank, care, this.startFor(rank));
    this.rungs = [...this.rungs.filter((rung) => rung.rank !== rank), solution];
    this.rungs.sort((a, b) => a.rank - b.rank);
    this.cares.set(rank, care);
    return solution;
  }

  /** Fits every rank from `rank` down to the former top, which had started afresh. */
  async fitAllUpTo(rank: number, care: Care): Promise<void> {
    const formerTop = this.rungs.pop()?.rank ?? 1;
    for (; rank >= formerTop; rank--) await this.fit(rank, care);
  }

  /**
   * Exact at a fitted rank. Between two, the drop from one to the other is shared out as the
   * higher one's components share their squares.
   */
  private deviance(rank: number): number {
    const [below, above] = this.around(rank);
    if (below?.rank === rank) return below.deviance;
    if (!below || !above) return Infinity;
    let [dropped, all] = [0, 0];
    for (let component = below.rank; component < above.rank; component++) {
      all += above.d[component] ** 2;
      if (component >= rank) dropped += above.d[component] ** 2;
    }
    const share = all > 0 ? dropped / all : 0;
    return above.deviance + (below.deviance - above.deviance) * share;
  }

  private around(rank: number): (Solution | undefined)[] {
    return [
      this.rungs.findLast((rung) => rung.rank <= rank),
      this.rungs.find((rung) => rung.rank > rank),
    ];
  }

  /** Dropping components finds better optima than adding them, so a new top starts afresh. */
  private startFor(rank: number): Start | undefined {
    const nearest = this.at(rank) ?? this.around(rank)[1];
    const estimate = this.deviance(rank);
    return nearest && { ...nearest, deviance: estimate < Infinity ? estimate : undefined };
  }
}
