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

interface Neighbour {
  row: number;
  weight: number;
}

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
  // [column][candidate]
  const completed = new Float64Array(candidates.length * columns).map((_, at) => {
    const cell = candidates[at % candidates.length] * columns + Math.floor(at / candidates.length);
    return used[cell] ? responses[cell] : means[cell];
  });

  const distances = new Float64Array(candidates.length);
  function neighboursOf(row: number): Neighbour[] {
    distances.fill(0);
    for (let column = 0; column < columns; column++) {
      const cell = row * columns + column;
      if (used[cell]) addSquares(distances, responses[cell], completed, column * candidates.length);
    }
    return nearest(distances, candidates, row);
  }

  let current = { row: -1, neighbours: [] as Neighbour[] };
  return (cell) => {
    const row = Math.floor(cell / columns);
    if (row !== current.row) current = { row, neighbours: neighboursOf(row) };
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

function addSquares(sums: Float64Array, value: number, others: Float64Array, start: number): void {
  for (let at = 0; at < sums.length; at++) {
    const difference = value - others[start + at];
    sums[at] += difference * difference;
  }
}

function nearest(distances: Float64Array, candidates: Int32Array, own: number): Neighbour[] {
  const found: number[] = [];
  for (let at = 0; at < distances.length; at++) {
    if (candidates[at] === own) continue;
    let place = found.length;
    for (; place > 0 && distances[found[place - 1]] > distances[at]; place--) {
      if (place < NEIGHBOURS) found[place] = found[place - 1];
    }
    if (place < NEIGHBOURS) found[place] = at;
  }
  const least = distances[found[0]];
  const bandwidth = distances[found[Math.min(BANDWIDTH_NEIGHBOUR, found.length - 1)]] - least;
  return found.map((at) => ({
    row: candidates[at],
    weight: Math.exp((-2 * (distances[at] - least)) / (bandwidth + 1e-9)),
  }));
}
