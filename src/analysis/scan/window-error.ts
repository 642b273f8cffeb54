import { createSums, cutAxis, keepComplete, MOST_CELLS, sumCells, type Axis } from './cells.ts';
import type { Box } from '../../region/geometry.ts';
import { enclose, overlap } from '../boxes.ts';
import { cropMask, type Mask } from '../../region/mask.ts';
import { paint, rectangle } from '../../region/shapes.ts';
import { innerAt, outerAround, type Layout } from './layout.ts';
import { PREDICTORS } from './predictors.ts';

export interface Scene {
  /** One per channel. Only the region's values are read. */
  planes: ArrayLike<number>[];
  region: Mask;
  layout: Layout;
}

/** Errors this small beside the values are rounding. */
const ROUNDING = 1e-7;
const SCATTER = 0.3;
const BORDER = 0.5;

/**
 * How far the best of the predictors is from the inner window at each of `stops`, in the data's
 * units; NaN where too little of the windows is in the region. `leftOut` counts as outside it.
 */
export function windowErrors(
  { planes, region, layout }: Scene,
  stops: number[],
  leftOut: Box[] = [],
): Float32Array {
  const { area, inner, outer, xs, ys } = layout;
  const box = overlap(
    outerAround(enclose(stops.map((stop) => innerAt(layout, stop))), layout),
    area,
  );
  const known = cropMask(region, box);
  for (const part of leftOut)
    paint(known, rectangle({ ...part, x: part.x - box.x, y: part.y - box.y }), 0);
  const sums = createSums(planes, region.width, box, known);
  const columnsAt = xs.map((x) =>
    cutAxis(x, inner.width, outer.width, area.x, area.x + area.width),
  );
  const rowsAt = ys.map((y) =>
    cutAxis(y, inner.height, outer.height, area.y, area.y + area.height),
  );
  const [counts, cells, predicted] = [0, 1, 2].map(() => new Float64Array(MOST_CELLS ** 2));

  return Float32Array.from(stops, (stop) => {
    const whole = [rowsAt[Math.floor(stop / xs.length)], columnsAt[stop % xs.length]] as const;
    sumCells(sums.known, box, ...whole, counts);
    const axes = keepComplete(counts, ...whole);
    if (!axes) return NaN;
    let total = 0;
    for (const table of sums.planes) {
      sumCells(table, box, ...whole, cells);
      for (let i = 0; i < cells.length; i++) cells[i] /= counts[i];
      let least = Infinity;
      for (const predict of PREDICTORS) {
        predict(cells, ...axes, predicted);
        least = Math.min(least, squaredError(cells, predicted, ...axes));
      }
      total += least;
    }
    return Math.sqrt(total / planes.length);
  });
}

/**
 * An object shifts the whole window one way, while texture scatters it, so scatter counts for
 * less. Cells at the border count for less too, which centres the window on a small object.
 */
function squaredError(
  cells: Float64Array,
  predicted: Float64Array,
  rows: Axis,
  columns: Axis,
): number {
  const weightOf = ({ inner }: Axis, line: number): number =>
    line === inner[0] || line === inner[inner.length - 1] ? BORDER : 1;
  let [weights, sum, squares] = [0, 0, 0];
  for (const i of rows.inner) {
    for (const j of columns.inner) {
      const weight = weightOf(rows, i) * weightOf(columns, j);
      const value = cells[i * MOST_CELLS + j];
      const error = value - predicted[i * MOST_CELLS + j];
      weights += weight;
      if (Math.abs(error) <= ROUNDING * Math.abs(value)) continue;
      sum += weight * error;
      squares += weight * error * error;
    }
  }
  return (1 - SCATTER) * (sum / weights) ** 2 + (SCATTER * squares) / weights;
}
