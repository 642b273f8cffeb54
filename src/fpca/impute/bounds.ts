import { sizeAt, type Training } from './likelihood.ts';

/** An extreme that this many cells share, and this share of a column's, is the end of its scale. */
const LEAST_TIES = 3;
const LEAST_TIED_SHARE = 0.05;
/** A count or an amount is at most this many times the largest of its row and its column. */
const LARGEST_EXCESS = 3;

/** Brings a value within what its cell can hold. */
export type Bound = (cell: number, value: number) => number;

export function boundsOf(training: Training): Bound {
  if (training.family.name === 'normal') return measurementBounds(training);
  const limitAt = training.family.hasTrials ? () => 1 : rateLimits(training);
  return (cell, value) => Math.max(0, Math.min(value, sizeAt(training, cell) * limitAt(cell)));
}

/** Under a log link, a small error in an unusual row's scores is a large factor in its fills. */
function rateLimits(training: Training): (cell: number) => number {
  const { rows, columns, values } = training.grid;
  const [byRow, byColumn] = [new Float64Array(rows), new Float64Array(columns)];
  let least = Infinity;
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      if (!training.used[cell] || values[cell] === 0) continue;
      const rate = values[cell] / sizeAt(training, cell);
      byRow[row] = Math.max(byRow[row], rate);
      byColumn[column] = Math.max(byColumn[column], rate);
      least = Math.min(least, rate);
    }
  }
  return (cell) =>
    LARGEST_EXCESS * Math.max(least, byRow[Math.floor(cell / columns)], byColumn[cell % columns]);
}

function measurementBounds({ grid: { columns, values }, used }: Training): Bound {
  const ranges = Array.from({ length: columns }, () => ({
    count: 0,
    least: Infinity,
    leastTies: 0,
    most: -Infinity,
    mostTies: 0,
  }));
  for (let cell = 0; cell < used.length; cell++) {
    if (!used[cell]) continue;
    const range = ranges[cell % columns];
    const value = values[cell];
    range.count++;
    if (value < range.least) [range.least, range.leastTies] = [value, 0];
    if (value > range.most) [range.most, range.mostTies] = [value, 0];
    if (value === range.least) range.leastTies++;
    if (value === range.most) range.mostTies++;
  }
  const limits = ranges.map(({ count, least, leastTies, most, mostTies }) => {
    const enough = Math.max(LEAST_TIES, LEAST_TIED_SHARE * count);
    return {
      low: leastTies >= enough ? least : least >= 0 ? 0 : -Infinity,
      high: mostTies >= enough ? most : Infinity,
    };
  });
  return (cell, value) => {
    const { low, high } = limits[cell % columns];
    return Math.min(high, Math.max(low, value));
  };
}
