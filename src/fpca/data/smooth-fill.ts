/** A level of the pyramid, row-major. A cell with weight 0 has no value yet. */
interface Level {
  rows: number;
  columns: number;
  values: Float64Array | Float32Array;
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
  for (let row = 0; row < level.rows; row++) interpolateRow(coarse, level, row);
  for (let pass = 0; pass < relaxations; pass++) {
    for (let row = 0; row < level.rows; row++) relaxRow(level, row);
  }
}

// A small function that is called for each row is optimised far sooner than one large loop.

function halve(fine: Level): Level {
  const [rows, columns] = [(fine.rows + 1) >> 1, (fine.columns + 1) >> 1];
  const values = new Float64Array(rows * columns);
  const coarse = { rows, columns, values, weights: new Uint8Array(values.length) };
  for (let row = 0; row < rows; row++) halveRow(fine, coarse, row);
  return coarse;
}

function halveRow({ rows, columns, values, weights }: Level, coarse: Level, row: number): void {
  const [means, counts] = [coarse.values, coarse.weights];
  // On an odd edge, a cell stands in for its missing neighbour.
  const down = 2 * row + 1 < rows ? columns : 0;
  const last = (2 * row + 1) * columns - 1;
  for (let a = 2 * row * columns, at = row * coarse.columns; a <= last; a += 2, at++) {
    const b = a < last ? a + 1 : a;
    const c = a + down;
    const d = b + down;
    if (weights[a] && weights[b] && weights[c] && weights[d]) {
      means[at] = 0.25 * (values[a] + values[b] + values[c] + values[d]);
      counts[at] = 4;
    } else if (weights[a] | weights[b] | weights[c] | weights[d]) {
      const top = (weights[a] && values[a]) + (weights[b] && values[b]);
      const bottom = (weights[c] && values[c]) + (weights[d] && values[d]);
      counts[at] =
        Math.sign(weights[a]) +
        Math.sign(weights[b]) +
        Math.sign(weights[c]) +
        Math.sign(weights[d]);
      means[at] = (top + bottom) / counts[at];
    }
  }
}

/** Bilinear: a fine cell's centre lies a quarter of the way to the next coarse cell's. */
function interpolateRow(coarse: Level, { columns, values, weights }: Level, row: number): void {
  const source = coarse.values;
  const near = (row >> 1) * coarse.columns;
  const far = secondNearest(row, coarse.rows) * coarse.columns;
  for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
    if (weights[cell]) continue;
    const own = column >> 1;
    const next = secondNearest(column, coarse.columns);
    const sides = source[near + next] + source[far + own];
    values[cell] = (9 * source[near + own] + 3 * sides + source[far + next]) / 16;
  }
}

function secondNearest(fine: number, coarseCount: number): number {
  return Math.max(0, Math.min(coarseCount - 1, (fine >> 1) + 2 * (fine & 1) - 1));
}

function relaxRow({ rows, columns, values, weights }: Level, row: number): void {
  const up = row > 0 ? columns : 0;
  const down = row < rows - 1 ? columns : 0;
  for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
    if (weights[cell]) continue;
    const left = values[column > 0 ? cell - 1 : cell];
    const right = values[column < columns - 1 ? cell + 1 : cell];
    values[cell] = (left + right + values[cell - up] + values[cell + down]) / 4;
  }
}
