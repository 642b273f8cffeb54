/** A level of the pyramid, row-major. A cell with weight 0 has no value yet. */
interface Level {
  rows: number;
  columns: number;
  values: Float64Array;
  weights: Uint8Array;
}

const RELAXATIONS = 4;

/**
 * Fills the cells outside the region smoothly from those inside, in place: a harmonic fill,
 * approximated from coarse to fine.
 */
export function smoothFill(level: Level): void {
  fillFromCoarser(level, 0);
}

function fillFromCoarser(level: Level, relaxations: number): void {
  if (!level.weights.includes(0) || level.values.length === 1) return;
  const coarse = halve(level);
  fillFromCoarser(coarse, Math.max(1, Math.min(RELAXATIONS, 2 * relaxations)));
  interpolate(coarse, level);
  for (let pass = 0; pass < relaxations; pass++) relax(level);
}

function halve({ rows, columns, values, weights }: Level): Level {
  const half = { rows: (rows + 1) >> 1, columns: (columns + 1) >> 1 };
  const sums = new Float64Array(half.rows * half.columns);
  const counts = new Uint8Array(sums.length);
  for (let row = 0, cell = 0; row < rows; row++) {
    const start = (row >> 1) * half.columns;
    for (let column = 0; column < columns; column++, cell++) {
      if (!weights[cell]) continue;
      sums[start + (column >> 1)] += values[cell];
      counts[start + (column >> 1)]++;
    }
  }
  for (let cell = 0; cell < sums.length; cell++) if (counts[cell]) sums[cell] /= counts[cell];
  return { rows: half.rows, columns: half.columns, values: sums, weights: counts };
}

/** Bilinear: a fine cell's centre lies a quarter of the way to the next coarse cell's. */
function interpolate(coarse: Level, { rows, columns, values, weights }: Level): void {
  const source = coarse.values;
  for (let row = 0, cell = 0; row < rows; row++) {
    const near = (row >> 1) * coarse.columns;
    const far = secondNearest(row, coarse.rows) * coarse.columns;
    for (let column = 0; column < columns; column++, cell++) {
      if (weights[cell]) continue;
      const own = column >> 1;
      const next = secondNearest(column, coarse.columns);
      const sides = source[near + next] + source[far + own];
      values[cell] = (9 * source[near + own] + 3 * sides + source[far + next]) / 16;
    }
  }
}

function secondNearest(fine: number, coarseCount: number): number {
  return Math.max(0, Math.min(coarseCount - 1, (fine >> 1) + 2 * (fine & 1) - 1));
}

function relax({ rows, columns, values, weights }: Level): void {
  for (let row = 0, cell = 0; row < rows; row++) {
    const up = row > 0 ? columns : 0;
    const down = row < rows - 1 ? columns : 0;
    for (let column = 0; column < columns; column++, cell++) {
      if (weights[cell]) continue;
      const left = values[column > 0 ? cell - 1 : cell];
      const right = values[column < columns - 1 ? cell + 1 : cell];
      values[cell] = (left + right + values[cell - up] + values[cell + down]) / 4;
    }
  }
}
