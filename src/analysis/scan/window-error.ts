import { axisAt, gather, keepComplete, MOST_CELLS, type Axis } from './cells.ts';
import { distinctness } from './distinctness.ts';
import type { CellGrid } from './grid.ts';
import { stopsAlong, type ScanGeometry } from './geometry.ts';
import { PREDICTORS } from './predictors.ts';

export interface Scene {
  grid: CellGrid;
  /** Per channel, the predictions of any models of the whole region. */
  backgrounds: Float64Array[][];
  geometry: ScanGeometry;
}

/** Errors this small beside the values are rounding. */
const ROUNDING = 1e-7;
const SHARE_OF_RMSE = 0.15;
/** The weight of an error in a window whose colours are all the ring's. */
const LEAST_WEIGHT = 0.2;

/** Whether models of the whole region leave only noise in every channel. */
export function isModelled(backgrounds: Scene['backgrounds']): boolean {
  return backgrounds.every((models) => models.length > 0);
}

/**
 * How far the best prediction is from the inner window at each of `stops`, in the data's units.
 * Unless a model explains the whole region, it is weighted by how distinct the window's colours are.
 * NaN where too little of the windows is in the region.
 */
export function windowErrors(
  { grid, backgrounds, geometry }: Scene,
  stops: number[],
): Float32Array {
  const [columnsAt, rowsAt] = [geometry.across, geometry.down].map((ruler) =>
    Array.from({ length: stopsAlong(ruler) }, (_, stop) => axisAt(ruler, stop)),
  );
  const [cells, predicted] = [0, 1].map(() => new Float64Array(MOST_CELLS ** 2));

  function channelError(rows: Axis, columns: Axis, models: Float64Array[]): number {
    let least = Infinity;
    const judge = (shareOfRmse: number): void => {
      least = Math.min(least, misfit(cells, predicted, rows.inner, columns.inner, shareOfRmse));
    };
    // Beside a model that leaves only noise, a rough guess must not explain an object by luck.
    const judgeGuess = (): void => judge(models.length > 0 ? 1 : SHARE_OF_RMSE);
    for (const predict of PREDICTORS) predict(cells, rows, columns, predicted, judgeGuess);
    for (const model of models) {
      gather(model, grid.columns, rows, columns, predicted);
      judge(SHARE_OF_RMSE);
    }
    return least;
  }

  return Float32Array.from(stops, (stop) => {
    const rows = rowsAt[Math.floor(stop / columnsAt.length)];
    const columns = columnsAt[stop % columnsAt.length];
    let axes: [Axis, Axis] | null = null;
    let squares = 0;
    for (const [channel, plane] of grid.planes.entries()) {
      gather(plane, grid.columns, rows, columns, cells);
      axes ??= keepComplete(cells, rows, columns);
      if (!axes) return NaN;
      squares += channelError(...axes, backgrounds[channel]) ** 2;
    }
    const weight =
      isModelled(backgrounds) || !axes ? 1 : LEAST_WEIGHT + distinctness(grid, ...axes);
    return weight * Math.sqrt(squares / grid.planes.length);
  });
}

/**
 * An object shifts every quarter of the window the same way, which an edge or a texture seldom
 * does. So the misfit is the shift that all four share, plus a little of the whole error.
 */
function misfit(
  cells: Float64Array,
  predicted: Float64Array,
  rows: number[],
  columns: number[],
  shareOfRmse: number,
): number {
  const height = (rows.length + 1) >> 1;
  const width = (columns.length + 1) >> 1;
  let lowest = Infinity;
  let highest = -Infinity;
  let squares = 0;
  for (let quarter = 0; quarter < 4; quarter++) {
    const top = quarter & 2 ? rows.length - height : 0;
    const left = quarter & 1 ? columns.length - width : 0;
    let sum = 0;
    for (let i = top; i < top + height; i++) {
      for (let j = left; j < left + width; j++) {
        const cell = rows[i] * MOST_CELLS + columns[j];
        const error = cells[cell] - predicted[cell];
        if (Math.abs(error) <= ROUNDING * Math.abs(cells[cell])) continue;
        sum += error;
        squares += error * error;
      }
    }
    lowest = Math.min(lowest, sum);
    highest = Math.max(highest, sum);
  }
  const count = height * width;
  return Math.max(lowest, -highest, 0) / count + shareOfRmse * Math.sqrt(squares / (4 * count));
}
