import type { Problem } from '../data/problem.ts';
import { createShardHost, type ShardHost } from '../shard-host.ts';
import { sum } from '../vectors.ts';
import { type Axis, type Block, partOf, wholeBlock } from './block.ts';
import type { Pacer } from './pacer.ts';
import type { Pass } from './line-solver.ts';

/** With fewer cells than this to a thread, its messages cost more than its work saves. */
const LEAST_CELLS = { leastSquares: 100_000, newton: 15_000 };

interface Share {
  host: ShardHost;
  first: number;
  lines: number;
}

/** The threads that hold a problem, each with its share of the rows and of the columns. */
export class ShardGroup {
  private readonly hosts: ShardHost[];
  private readonly problem: Problem;
  private shares: Record<Axis, Share[]> = { rows: [], columns: [] };

  constructor(problem: Problem, pacer: Pacer, helpers: ShardHost[] = []) {
    const leastCells = LEAST_CELLS[problem.likelihood ? 'newton' : 'leastSquares'];
    const wanted = Math.max(1, Math.floor(problem.values.length / leastCells));
    this.problem = problem;
    // This thread comes last, so that the others have their orders before it gets busy.
    this.hosts = [...helpers.slice(0, wanted - 1), createShardHost(pacer)];
  }

  async load(): Promise<void> {
    this.shares = { rows: [], columns: [] };
    const wholes = [wholeBlock(this.problem, 'rows'), wholeBlock(this.problem, 'columns')];
    await Promise.all(
      this.hosts.map((host, index) =>
        host.load(wholes.flatMap((whole) => this.allot(whole, index))),
      ),
    );
  }

  private allot(whole: Block, index: number): Block[] {
    const chunks = Math.ceil(whole.lines / whole.chunkLines);
    const [first, end] = [index, index + 1].map((boundary) =>
      Math.min(whole.lines, whole.chunkLines * Math.floor((boundary * chunks) / this.hosts.length)),
    );
    if (first === end) return [];
    this.shares[whole.axis].push({ host: this.hosts[index], first, lines: end - first });
    return [partOf(whole, first, end - first, index < this.hosts.length - 1)];
  }

  async run(axis: Axis, pass: Pass): Promise<{ factors: Float64Array; loss: number }> {
    const shares = this.shares[axis];
    if (shares.length === 1) {
      const { factors, losses } = await shares[0].host.run(axis, pass);
      return { factors, loss: sum(losses) };
    }
    const lines = this.problem[axis];
    const results = await Promise.all(
      shares.map((share) =>
        share.host.run(axis, {
          ...pass,
          factors: pass.factors && takeLines(pass.factors, lines, share),
        }),
      ),
    );
    const factors = new Float64Array(pass.purpose === 'solve' ? pass.size * lines : 0);
    shares.forEach((share, index) => putLines(factors, lines, share, results[index].factors));
    return { factors, loss: sum(results.flatMap(({ losses }) => losses)) };
  }

  /** Does not wait for the other threads, which an abort may have taken away. */
  unload(): void {
    for (const host of this.hosts) host.unload().catch(() => undefined);
  }
}

function takeLines(all: Float64Array, allLines: number, { first, lines }: Share): Float64Array {
  const part = new Float64Array((all.length / allLines) * lines);
  for (let from = first, to = 0; to < part.length; from += allLines, to += lines) {
    part.set(all.subarray(from, from + lines), to);
  }
  return part;
}

function putLines(
  all: Float64Array,
  allLines: number,
  { first, lines }: Share,
  part: Float64Array,
): void {
  for (let to = first, from = 0; from < part.length; to += allLines, from += lines) {
    all.set(part.subarray(from, from + lines), to);
  }
}
