import { nearestOccupied } from '../../fpca/data/cells.ts';
import { countRuns } from '../../fpca/data/census.ts';
import { isInputError } from '../../fpca/errors.ts';
import { fitGrid } from '../../fpca/fit.ts';
import type { Fit, FitOptions, Grid } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { FitContext } from '../fit-context.ts';
import { indices, pick, pickRows } from '../sampling.ts';
import { type ChannelOutput, type ChannelProblem, onChannel } from './fit-channel.ts';
import type { PreviewKind } from './types.ts';

/** About how many of the region's pixels a reduced fit keeps. */
const REDUCED_PIXELS = 120_000;
const REDUCED_MAX_RANK = 32;

export interface PreviewProblem extends ChannelProblem {
  preview: PreviewKind;
  previous?: Fit;
}

/** A rough fit at one rank, or null for input that the fit proper is left to explain. */
export async function previewChannel(
  problem: PreviewProblem,
  { signal }: FitContext = {},
): Promise<ChannelOutput | null> {
  const { preview, previous } = problem;
  const { family, model, tether, seed, rank } = problem.settings;
  const wanted = (typeof rank === 'number' ? rank : previous?.rank) ?? Infinity;
  const settings = { family, model, tether, seed };
  try {
    return await onChannel({ ...problem, settings }, { signal }, async (grid, options) => {
      const fit =
        preview === 'warm'
          ? await fitGrid(grid, { ...options, rank: wanted }, { warmStart: previous, quick: true })
          : await fitReduced(grid, { ...options, rank: Math.min(wanted, REDUCED_MAX_RANK) });
      return { ...fit, warnings: [] };
    });
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

/** Fits every nth row and column, then gives each of the others the factors of its nearest. */
async function fitReduced(grid: Grid, options: FitOptions): Promise<Fit> {
  const region = { width: grid.columns, height: grid.rows, data: grid.region as Uint8Array };
  const { rowCells, columnCells, count: cells } = countRuns(grid);
  const step = Math.ceil(Math.sqrt(cells / REDUCED_PIXELS));
  const small = await fitGrid(subsample(grid, region, step), options, { quick: true });
  const rows = nearestOccupied(indices(grid.rows), small.rowCells, step);
  const columns = nearestOccupied(indices(grid.columns), small.columnCells, step);
  return {
    ...small,
    rows: grid.rows,
    columns: grid.columns,
    cells,
    rowCells,
    columnCells,
    u: pickRows(Float64Array, small.u, rows, small.rank).map((value) => value / Math.sqrt(step)),
    d: small.d.map((value) => value * step),
    v: pickRows(Float64Array, small.v, columns, small.rank).map((value) => value / Math.sqrt(step)),
    intercept: pickRows(Float64Array, small.intercept, columns),
    scale: pickRows(Float64Array, small.scale, columns),
    columnWeights: pickRows(Float64Array, small.columnWeights, columns),
  };
}

/** Samples rather than averages, so that counts stay counts. */
function subsample(grid: Grid, mask: Mask, step: number): Grid {
  const [rows, columns] = [grid.rows, grid.columns].map((length) =>
    indices(Math.ceil(length / step)).map((line) => line * step),
  );
  return {
    rows: rows.length,
    columns: columns.length,
    values: pick(Float64Array, grid.values, grid.columns, { rows, columns }),
    region: pick(Uint8Array, mask.data, grid.columns, { rows, columns }),
    trials: grid.trials,
  };
}
