import { occupied } from './data/cells.ts';
import { type Census, takeCensus } from './data/census.ts';
import { degreesOfFreedom, extentOf } from './data/freedom.ts';
import { type Data, toGrid } from './data/grid.ts';
import { prepare } from './data/prepare.ts';
import { explainedShare } from './describe.ts';
import { InputError } from './errors.ts';
import { familyByName } from './families/index.ts';
import { createMeter } from './progress.ts';
import { resolveSettings } from './settings.ts';
import { Objective } from './solver/objective.ts';
import { Pacer } from './solver/pacer.ts';
import { type Solution, Solver } from './solver/solver.ts';
import type { Fit, FitOptions, Grid } from './types.ts';

/** Up to this size, the lower ranks are fitted in full, until a sweep of each adds up to this work. */
const SMALL = { cells: 100_000, work: 5e8 };
/** A sweep costs each cell about the square of the rank, plus this. */
const CELL_WORK = 150;
/** A larger table's lower ranks are fitted to this many cells, or else to this share of them. */
const SAMPLE = { cells: 150_000, share: 1 / 20 };

/**
 * The share of the null deviance that each further component explains; they add up to
 * `fit.explained`. Outside plain PCA the best fits are not nested, so the lower ranks are fitted
 * anew: in a large table only the first few, to a sample. `data` and `options` are those of the fit.
 */
export async function explainedByComponent(
  fit: Fit,
  data: Data,
  options: FitOptions = {},
): Promise<number[]> {
  const grid = toGrid(data);
  const settings = resolveSettings({ ...options, family: fit.family, model: fit.model, starts: 0 });
  const census = takeCensus(grid, familyByName(fit.family));
  if (grid.rows !== fit.rows || grid.columns !== fit.columns || census.count !== fit.cells) {
    throw new InputError('This is not the data that was fitted. Give the same data and region.');
  }
  const { onSweep, finish } = createMeter(options.onProgress, 20 * fit.rank);
  const context = { pacer: new Pacer(options.signal), onSweep };
  const { rows, columns } = extentOf(fit);
  const isPlainPca = fit.family === 'normal' && !grid.weights && fit.cells === rows * columns;
  const totals = isPlainPca
    ? nestedTotals(fit)
    : await Objective.with(
        prepare(sampleOf(grid, census), settings).problem,
        context,
        async (objective) => {
          await objective.setShape(fit.shape ?? 1);
          return refittedTotals(new Solver(objective, settings), fit);
        },
      );
  finish(fit.rank);
  return totals.map((total, component) => total - (totals[component - 1] ?? 0));
}

function nestedTotals({ d, deviance, nullDeviance, explained }: Fit): number[] {
  return Array.from(d, (_, component) => {
    const left = d.subarray(component + 1).reduce((sum, size) => sum + size * size, deviance);
    return explained === 1 && left <= 1e-20 * d[0] ** 2 ? 1 : Math.max(0, 1 - left / nullDeviance);
  });
}

/** Evenly spaced lines along the longer side, in the order of their totals so that large ones get their share. */
function sampleOf(grid: Grid, census: Census): Grid {
  const stride = Math.floor(Math.min(1 / SAMPLE.share, census.count / SAMPLE.cells));
  if (stride <= 1) return grid;
  const isTall = grid.rows >= grid.columns;
  const lineOf = (cell: number): number =>
    isTall ? Math.floor(cell / grid.columns) : cell % grid.columns;
  const totals = new Float64Array(isTall ? grid.rows : grid.columns);
  for (let cell = 0; cell < census.inside.length; cell++) {
    if (census.inside[cell]) totals[lineOf(cell)] += Math.abs(grid.values[cell]);
  }
  const isKept = new Uint8Array(totals.length);
  occupied(isTall ? census.rowCells : census.columnCells)
    .sort((a, b) => totals[b] - totals[a])
    .forEach((line, place) => (isKept[line] = Number(place % stride === stride >> 1)));
  const region = census.inside.slice();
  for (let cell = 0; cell < region.length; cell++) if (!isKept[lineOf(cell)]) region[cell] = 0;
  return { ...grid, region };
}

async function refittedTotals(solver: Solver, fit: Fit): Promise<number[]> {
  const { problem, nullDeviance } = solver.objective;
  const whole = extentOf(fit);
  const workAt = (rank: number): number => fit.cells * (rank ** 2 + CELL_WORK);
  const isSmall = fit.cells <= SMALL.cells;
  const totals: number[] = [];
  let budget = isSmall ? SMALL.work : workAt(fit.rank) + workAt(1) + workAt(2);
  let solution: Solution | undefined;
  for (let rank = 1; rank < fit.rank && (budget -= workAt(rank)) > 0; rank++) {
    const [spare, spareInSample] = [whole, problem].map(
      (extent) => 1 - degreesOfFreedom(extent, rank) / extent.count,
    );
    if (!isSmall && spareInSample < 0.5) break;
    solution = await solver.fit(rank, isSmall ? 'final' : 'rough', solution);
    // A rank takes up more of a sample's noise than of the table's.
    const deviance = solution.deviance * (problem.count < fit.cells ? spare / spareInSample : 1);
    const total = explainedShare({ ...solution, deviance }, nullDeviance);
    totals.push(Math.min(fit.explained, Math.max(total, totals.at(-1) ?? 0)));
  }
  return [...totals, ...sharedBySize(fit, totals.length, totals.at(-1) ?? 0)];
}

/** The totals after the components from `first` on, which share what is left as their squares do. */
function sharedBySize({ d, explained }: Fit, first: number, reached: number): number[] {
  const squares = d.subarray(first).map((size) => size * size);
  const sumFrom = (start: number): number => squares.subarray(start).reduce((a, b) => a + b, 0);
  return Array.from(
    squares,
    (_, at) => explained - (((explained - reached) * sumFrom(at + 1)) / sumFrom(0) || 0),
  );
}
