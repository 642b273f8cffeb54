import type { Measurements } from './measurements.ts';
import type { CellPosteriors } from './variational-pca.ts';

const NEIGHBOURS = 14;
/** A neighbour's weight falls by e^2 from the nearest to this one. */
const BANDWIDTH_NEIGHBOUR = 7;
/** The model itself counts as this many nearest neighbours, each without a residual. */
const MODEL_WEIGHT = 1.5;
/** In differences of two cells, for the whole table: a fraction of a second. */
const MOST_WORK = 2e8;
/** Fewer rows than this, out of more, are too far apart to be neighbours. */
const LEAST_CANDIDATES = 200;
const LARGEST_LEVERAGE = 0.9;

/**
 * Rows that are alike miss a linear model alike, where the data has clusters or curves. Gives the
 * mean residual of a cell's column among the rows nearest its own. Ask for a row's cells together.
 */
export function neighbourResiduals(
  likelihood: Measurements,
  { means, variances, sample }: CellPosteriors,
): (cell: number) => number {
  const { responses, training } = likelihood;
  const { used } = training;
  const { columns } = training.grid;
  const affordable = Math.floor(MOST_WORK / used.length);
  if (affordable < Math.min(sample.length, LEAST_CANDIDATES)) return () => 0;
  const candidates = sample.subarray(0, affordable);
  const completed = new Float64Array(candidates.length * columns).map((_, at) => {
    const cell = candidates[Math.floor(at / columns)] * columns + (at % columns);
    return used[cell] ? responses[cell] : means[cell];
  });

  function nearest(row: number): { row: number; weight: number }[] {
    const own = responses.subarray(row * columns, (row + 1) * columns);
    const known = Int32Array.from(own.keys()).filter((column) => used[row * columns + column]);
    const found: { row: number; distance: number }[] = [];
    for (let at = 0; at < candidates.length; at++) {
      let distance = 0;
      for (let k = 0; k < known.length; k++) {
        const difference = own[known[k]] - completed[at * columns + known[k]];
        distance += difference * difference;
      }
      if (candidates[at] === row) continue;
      if (found.length === NEIGHBOURS && distance >= found[NEIGHBOURS - 1].distance) continue;
      const place = found.findLastIndex((other) => other.distance <= distance) + 1;
      found.splice(place, 0, { row: candidates[at], distance });
      found.length = Math.min(found.length, NEIGHBOURS);
    }
    const least = found[0]?.distance;
    const bandwidth = found[Math.min(BANDWIDTH_NEIGHBOUR, found.length - 1)]?.distance - least;
    return found.map(({ row, distance }) => ({
      row,
      weight: Math.exp((-2 * (distance - least)) / (bandwidth + 1e-9)),
    }));
  }

  let current = { row: -1, neighbours: [] as ReturnType<typeof nearest> };
  return (cell) => {
    const row = Math.floor(cell / columns);
    if (row !== current.row) current = { row, neighbours: nearest(row) };
    let [sum, weights] = [0, MODEL_WEIGHT];
    for (const neighbour of current.neighbours) {
      const other = cell + (neighbour.row - row) * columns;
      if (!used[other]) continue;
      // As it would be had the fit not seen the cell.
      const leverage = Math.min(LARGEST_LEVERAGE, variances[other] / likelihood.noiseAt(other));
      sum += (neighbour.weight * (responses[other] - means[other])) / (1 - leverage);
      weights += neighbour.weight;
    }
    return sum / weights;
  };
}
