import type { Care, Solution, Solver, Start } from '../solver/solver.ts';

/** The ranks fitted so far. Each starts from its neighbours, and those between are estimated. */
export class Ladder {
  private readonly solver: Solver;
  /** Ascending. */
  private rungs: Solution[] = [];

  constructor(solver: Solver) {
    this.solver = solver;
  }

  get ranks(): number[] {
    return this.rungs.map(({ rank }) => rank);
  }

  at(rank: number): Solution | undefined {
    return this.rungs.find((rung) => rung.rank === rank);
  }

  async fit(rank: number, care: Care): Promise<Solution> {
    const solution = await this.solver.fit(rank, care, this.startFor(rank));
    this.rungs = [...this.rungs.filter((rung) => rung.rank !== rank), solution];
    this.rungs.sort((a, b) => a.rank - b.rank);
    return solution;
  }

  /**
   * Exact at a fitted rank. Between two, the drop from one to the other is shared out as the
   * higher one's components share their squares.
   */
  deviance(rank: number): number {
    const [below, above] = this.around(rank);
    if (below?.rank === rank) return below.deviance;
    if (!below || !above) return Infinity;
    let [dropped, all] = [0, 0];
    for (let component = below.rank; component < above.rank; component++) {
      all += above.d[component] ** 2;
      if (component >= rank) dropped += above.d[component] ** 2;
    }
    return above.deviance + (below.deviance - above.deviance) * (all > 0 ? dropped / all : 0);
  }

  private around(rank: number): (Solution | undefined)[] {
    return [
      this.rungs.findLast((rung) => rung.rank <= rank),
      this.rungs.find((rung) => rung.rank > rank),
    ];
  }

  private startFor(rank: number): Start | undefined {
    const [below, above] = this.around(rank);
    if (!below) return undefined;
    if (!above) return rank > 3 * below.rank ? undefined : below;
    // Dropping components is safe in least squares; under another link it can overshoot badly.
    const canDrop = !this.solver.objective.problem.likelihood;
    const nearest = canDrop && rank - below.rank > (above.rank - rank) / 4 ? above : below;
    return { ...nearest, deviance: this.deviance(rank) };
  }
}
