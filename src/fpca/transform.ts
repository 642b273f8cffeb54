import { boundTarget } from './data/targets.ts';
import { type Cells, occupied, readCells } from './data/cells.ts';
import { takeCensus } from './data/census.ts';
import { columnMeans } from './data/column-means.ts';
import { type Data, toGrid } from './data/grid.ts';
import { isComplete, priorOf, type Problem, setTargets, signedWeights } from './data/problem.ts';
import { InputError } from './errors.ts';
import { familyByName } from './families/index.ts';
import { log } from './families/links.ts';
import { Machine } from './kernels/machine.ts';
import { predict } from './predict.ts';
import { shrunkScores } from './shrunk-scores.ts';
import { automaticTether } from './solver/alternate.ts';
import { wholeBlock } from './solver/block.ts';
import { Shard } from './solver/shard.ts';
import type { Pass } from './solver/line-solver.ts';
import type { Fit, Grid } from './types.ts';

export interface Transformed {
  /** New rows x rank, row-major, comparable with `u[i,r] * d[r]`. NaN for a row with no value. */
  scores: Float64Array;
  /**
   * The new rows' fitted means, as `predict` gives them. Under a log link, a missing cell's comes
   * from scores that are shrunk towards those of the fit.
   */
  fitted: Float64Array;
}

const MOST_STEPS = 200;

/** Scores new rows against a fit's loadings. Their missing cells are tethered to the fit's average row. */
export function transform(fit: Fit, data: Data): Transformed {
  const grid = withinFittedColumns(toGrid(data), fit);
  if (fit.offsets && !grid.offsets) {
    throw new InputError(
      'The model was fitted with offsets, so the new rows need theirs. Give { rows, columns, values, offsets }.',
    );
  }
  const { rank } = fit;
  const family = familyByName(fit.family);
  const census = takeCensus(grid, family);
  const crop = { rows: occupied(census.rowCells), columns: occupied(fit.columnCells) };
  const cells = census.count > 0 && readCells(grid, family, census, crop);
  const found = cells ? solveRows(fit, cells, crop.columns) : undefined;
  const byRow = (byComponent: Float64Array = new Float64Array()): Float64Array => {
    const scores = new Float64Array(grid.rows * rank).fill(NaN);
    crop.rows.forEach((row, at) => {
      for (let r = 0; r < rank; r++)
        scores[row * rank + r] = byComponent[r * crop.rows.length + at];
    });
    return scores;
  };
  const meansFrom = (u: Float64Array): Float64Array =>
    predict({
      ...fit,
      rows: grid.rows,
      u,
      d: new Float64Array(rank).fill(1),
      rowCells: census.rowCells,
      offsets: grid.offsets,
      trials: family.hasTrials ? grid.trials : undefined,
    });
  const scores = byRow(found);
  const fitted = meansFrom(scores);
  if (cells && family.link === log && !isComplete(cells)) {
    meansFrom(byRow(shrunkScores(fit, cells, crop.columns))).forEach((mean, cell) => {
      if (!census.inside[cell]) fitted[cell] = mean;
    });
  }
  return { scores, fitted };
}

function withinFittedColumns(grid: Grid, fit: Fit): Grid {
  if (grid.columns !== fit.columns) {
    throw new InputError(
      `The new rows have ${grid.columns} columns and the fit has ${fit.columns}. Give the same columns, in the same order.`,
    );
  }
  const region = Uint8Array.from({ length: grid.values.length }, (_, cell) =>
    fit.columnCells[cell % grid.columns] && (!grid.region || grid.region[cell]) ? 1 : 0,
  );
  const sharedTrials = typeof fit.trials === 'number' ? fit.trials : undefined;
  return { ...grid, region, trials: grid.trials ?? sharedTrials };
}

/** Returns the scores laid out [component][row]. */
function solveRows(fit: Fit, cells: Cells, fittedColumns: Int32Array): Float64Array {
  const { rank } = fit;
  const { rows, columns } = cells;
  const design = new Float64Array((rank + 1) * columns);
  const average = averageScores(fit);
  const predictors = new Float64Array(columns);
  fittedColumns.forEach((column, at) => {
    predictors[at] = design[rank * columns + at] = fit.intercept[column];
    for (let r = 0; r < rank; r++) {
      design[r * columns + at] = fit.scale[column] * fit.v[column * rank + r];
      predictors[at] += average[r] * design[r * columns + at];
    }
  });
  const columnWeights = Float64Array.from(fittedColumns, (column) => fit.columnWeights[column]);
  const problem = tetheredTo(predictors, cells, columnWeights);
  const factors = new Float64Array((rank + 1) * rows).map(
    (_, at) => average[Math.floor(at / rows)] ?? 1,
  );
  const tether = fit.tether || automaticTether(fit.deviance, fit.nullDeviance);
  const pass: Pass = {
    purpose: 'solve',
    design,
    size: rank + 1,
    free: rank,
    shape: fit.shape ?? 1,
    tether,
    prior: priorOf(cells),
  };
  return Machine.with((machine) =>
    settle(new Shard(machine, wholeBlock(problem, 'rows')), pass, factors),
  );
}

function averageScores({ rank, u, d, rowCells }: Fit): Float64Array {
  const average = new Float64Array(rank);
  const { length } = occupied(rowCells);
  u.forEach((entry, at) => (average[at % rank] += (entry * d[at % rank]) / length));
  return average;
}

function tetheredTo(predictors: Float64Array, cells: Cells, columnWeights: Float64Array): Problem {
  const { columns, values, offsets, family } = cells;
  const targetAt = (cell: number): number =>
    family.link.inverse(predictors[cell % columns] + (offsets ? offsets[cell] : 0));
  setTargets(cells, targetAt);
  const signed = signedWeights(cells, columnMeans(cells).meanWeights);
  const weights = signed.map((weight, cell) => weight * columnWeights[cell % columns]);
  const targets = Float32Array.from(values, (_, cell) => boundTarget(cells, cell, targetAt(cell)));
  return { ...cells, hasIntercept: true, likelihood: { weights, targets, prior: priorOf(cells) } };
}

function settle(shard: Shard, pass: Pass, factors: Float64Array): Float64Array {
  for (let step = 0; step < MOST_STEPS; step++) {
    const chunks = shard.run({ ...pass, factors });
    let chunk = chunks.next();
    while (!chunk.done) chunk = chunks.next();
    const before = factors;
    factors = chunk.value.factors;
    const isStill = (score: number, at: number): boolean =>
      Math.abs(score - before[at]) <= 1e-8 * (1 + Math.abs(score));
    if (factors.every(isStill)) break;
  }
  return factors;
}
