import { prepare } from '../src/fpca/data/prepare.ts';
import { createRandom } from '../src/fpca/random.ts';
import { resolveSettings } from '../src/fpca/settings.ts';
import { Objective } from '../src/fpca/solver/objective.ts';
import { Pacer } from '../src/fpca/solver/pacer.ts';
import { leadingSubspace } from '../src/fpca/solver/starts.ts';
import type { Grid, Settings } from '../src/fpca/types.ts';
import { LUNG, readCovid, readXray } from '../src/testing/real-grids.ts';
import type { Row } from './row.ts';
import { timed } from './timing.ts';

/** Each row times a whole half-sweep, copies included, and counts only the arithmetic that it names. */
export async function* kernels(): AsyncGenerator<Row> {
  const lung = await readXray(LUNG);
  for (const rank of [16, 38, 128]) {
    const { seconds, rows, cells } = await halfSweep(lung, { kind: 'image' }, rank);
    const operations = 2 * cells * rank + rows * (rank ** 3 / 3 + 2 * rank ** 2);
    yield rowOf(`Lung image, rank ${rank}: products and Cholesky solves`, seconds, operations);
  }
  for (const rank of [9, 38]) {
    const { seconds, cells } = await halfSweep(readCovid(), { family: 'poisson' }, rank);
    yield rowOf(
      `COVID-19, rank ${rank}: products and Gram matrices`,
      seconds,
      cells * rank * (rank + 7),
    );
  }
}

function rowOf(work: string, seconds: number, operations: number): Row {
  return { work, seconds, reached: `${(operations / seconds / 1e9).toFixed(1)} GFLOP/s` };
}

function halfSweep(grid: Grid, settings: Settings, rank: number) {
  const { problem } = prepare(grid, resolveSettings(settings));
  return Objective.with(problem, { pacer: new Pacer() }, async (objective) => {
    const start = await leadingSubspace(objective, rank, createRandom(1));
    const regularisation = { tether: 0.002, prior: problem.likelihood?.prior ?? 0 };
    const { seconds } = await timed(
      () => objective.halfSweep('rows', start, regularisation),
      31,
      5,
    );
    return { seconds, rows: problem.rows, cells: problem.values.length };
  });
}
