import type { Family } from '../families/family.ts';
import type { Grid } from '../types.ts';

const LEAST_COLUMN_CELLS = 8;
const SAMPLE_CELLS = 255;
/** More cells than this share of a column are a cluster, and no slip. */
const LARGEST_SHARE = 0.03;
/** An outlier lies this many times as far from the median as any ordinary cell of its column. */
const GAP = 6;
/** The farthest cell of a normal column lies within this many mean distances. Longer tails widen the gap. */
const NORMAL_TAIL = 5;

interface Column {
  median: number;
  /** The distance from the median that nine cells in ten stay within. */
  usual: number;
  /** Whether half its cells are equal, as in sparse counts, so that it has no scale of its own. */
  isSparse: boolean;
}

/**
 * The known cells, ascending, that are out of all proportion to their columns while their rows are
 * ordinary: slips, and codes for "no data".
 */
export function findOutliers(grid: Grid, known: Uint8Array, family: Family): number[] {
  if (family.hasTrials || grid.offsets) return [];
  const { values, columns } = grid;
  const profiles = Array.from({ length: columns }, (_, at) => profile(grid, known, at));
  const distanceOf = (cell: number): number =>
    Math.abs(values[cell] - profiles[cell % columns].median);
  const tallies = profiles.map(() => ({ count: 0, total: 0, farthest: 0, far: [] as number[] }));
  for (let cell = 0; cell < known.length; cell++) {
    if (!known[cell]) continue;
    const [tally, distance] = [tallies[cell % columns], distanceOf(cell)];
    if (distance > GAP * profiles[cell % columns].usual) tally.far.push(cell);
    else {
      tally.count++;
      tally.total += distance;
      tally.farthest = Math.max(tally.farthest, distance);
    }
  }
  let tableFarthest = 0;
  const suspects = tallies.flatMap(({ count, total, farthest, far }) => {
    const most = Math.ceil(LARGEST_SHARE * (count + far.length));
    far.sort((a, b) => distanceOf(b) - distanceOf(a));
    for (; far.length > 0; far.pop(), count++) {
      const distance = distanceOf(far[far.length - 1]);
      const gap = GAP * Math.max(1, (farthest * count) / total / NORMAL_TAIL);
      if (far.length <= most && distance > gap * farthest) break;
      total += farthest = distance;
    }
    tableFarthest = Math.max(tableFarthest, farthest);
    return far;
  });

  const isAlone = (cell: number): boolean => {
    const first = cell - (cell % columns);
    let [others, extreme] = [0, 0];
    for (let column = 0; column < columns; column++) {
      if (first + column === cell || !known[first + column]) continue;
      others++;
      if (distanceOf(first + column) > 3 * profiles[column].usual) extreme++;
    }
    return extreme <= others / 4;
  };
  // Counts and amounts share a unit, and are clumped by nature.
  const needsTable = (cell: number): boolean =>
    family.name !== 'normal' || profiles[cell % columns].isSparse;
  return suspects
    .filter(
      (cell) => isAlone(cell) && (!needsTable(cell) || distanceOf(cell) > GAP * tableFarthest),
    )
    .sort((a, b) => a - b);
}

function profile({ rows, columns, values }: Grid, known: Uint8Array, column: number): Column {
  let sample: number[] = [];
  for (const stride of new Set([Math.ceil(rows / SAMPLE_CELLS), 1])) {
    if (sample.length > SAMPLE_CELLS / 4) break;
    sample = [];
    for (let cell = column; cell < known.length; cell += stride * columns) {
      if (known[cell]) sample.push(values[cell]);
    }
  }
  const count = sample.length;
  if (count < LEAST_COLUMN_CELLS) return { median: 0, usual: Infinity, isSparse: false };
  const sorted = Float64Array.from(sample).sort();
  const median = sorted[count >> 1];
  const distances = sorted.map((value) => Math.abs(value - median)).sort();
  return {
    median,
    usual: distances[Math.floor(0.9 * count) - 1],
    isSparse: distances[count >> 1] === 0,
  };
}
