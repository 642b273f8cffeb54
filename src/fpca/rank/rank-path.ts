import type { Precision, Solution, Solver, Start } from '../solver/solver.ts';
import type { Evidence } from './plan.ts';

/** The ranks fitted so far. Each starts from its neighbours, and those between are estimated. */
export class RankPath {
  private readonly solver: Solver;
  /** Ascending. */
  private solutions: Solution[] = [];
  private readonly precisions = new Map<number, Precision>();

  constructor(solver: Solver) {
    this.solver = solver;
  }

  get evidence(): Evidence {
    const ranks = this.solutions.map(({ rank }) => rank);
    const deviances = Array.from({ length: Math.max(0, ...ranks) + 1 }, (_, rank) =>
      this.deviance(rank),
    );
    const fittedWith = (precision: Precision): number[] =>
      ranks.filter((rank) => this.precisions.get(rank) === precision);
    return { ranks, rough: fittedWith('rough'), finished: fittedWith('final'), deviances };
  }

  at(rank: number): Solution | undefined {
    return this.solutions.find((fitted) => fitted.rank === rank);
  }

  async fit(rank: number, precision: Precision): Promise<Solution> {
    const solution = await this.solver.fit(rank, precision, this.startFor(rank));
    this.solutions = [...this.solutions.filter((fitted) => fitted.rank !== rank), solution];
    this.solutions.sort((a, b) => a.rank - b.rank);
    this.precisions.set(rank, precision);
    return solution;
  }

  /** Fits every rank from `rank` down to the former top, which had started afresh. */
  async fitAllUpTo(rank: number, precision: Precision): Promise<void> {
    const formerTop = this.solutions.pop()?.rank ?? 1;
    for (; rank >= formerTop; rank--) await this.fit(rank, precision);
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
      this.solutions.findLast((fitted) => fitted.rank <= rank),
      this.solutions.find((fitted) => fitted.rank > rank),
    ];
  }

  /** Dropping components finds better optima than adding them, so a new top starts afresh. */
  private startFor(rank: number): Start | undefined {
    const nearest = this.at(rank) ?? this.around(rank)[1];
    const estimate = this.deviance(rank);
    return nearest && { ...nearest, deviance: estimate < Infinity ? estimate : undefined };
  }
}
