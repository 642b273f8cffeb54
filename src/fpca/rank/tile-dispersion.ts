import type { Prepared } from '../data/prepare.ts';
import { LANES } from '../kernels/lanes.ts';
import { Machine } from '../kernels/machine.ts';
import { lineStart } from '../solver/panels.ts';
import type { Grid } from '../types.ts';

export interface TileDispersion {
  dispersion: number;
  /** The rank that was fitted to each tile. */
  rank: number;
}

/** The second is for regions that hold too few of the first. */
const SIDES = [32, 16];
const LEAST_TILES = 8;
/** Of more tiles than this, about this many are sampled. */
const MOST_TILES = 512;
/** Rounding a smooth picture to whole numbers leaves steps, which a tile's fit follows all too well. */
const ROUNDING_VARIANCE = 1 / 12;

/**
 * The variance that a rank of a quarter of their side leaves in square tiles that lie wholly among
 * the fitted cells, at steps of half a side. Undefined for a region that holds too few tiles.
 */
export function tileDispersion({
  grid,
  census,
  crop,
  standard,
}: Prepared): TileDispersion | undefined {
  const { inside } = census;
  // The correlation model's deviance is that of the scaled columns.
  const scales = new Float64Array(grid.columns);
  crop.columns.forEach((column, at) => (scales[column] = 1 / standard.scales[at]));
  for (const side of SIDES) {
    const corners = tileCorners(grid, inside, side);
    if (corners.length < LEAST_TILES) continue;
    const rank = side / 4;
    const sample = sampleOf(corners, grid.columns, side / 2);
    const squares = Machine.with((machine) => {
      const address = machine.reserve(8 * side * side);
      let sum = 0;
      for (const corner of sample) {
        copyTile(grid, scales, corner, side, machine.view(Float64Array, address, side * side));
        sum += machine.kernels.tileResidual(address, side, rank);
      }
      return sum;
    });
    const variance = squares / sample.length / (side - rank) ** 2;
    const isRounded = sample.every((corner) => isWhole(grid.values, corner, side));
    const least = isRounded
      ? ROUNDING_VARIANCE * standard.weights.reduce((a, b) => Math.min(a, b))
      : 0;
    return { dispersion: Math.max(variance, least), rank };
  }
  return undefined;
}

/** Judged by the tile's first row. */
function isWhole(values: ArrayLike<number>, corner: number, side: number): boolean {
  for (let cell = corner; cell < corner + side; cell++) if (values[cell] % 1 !== 0) return false;
  return true;
}

/** The first cell of each tile. A tile is two by two blocks. */
function tileCorners({ rows, columns }: Grid, inside: Uint8Array, side: number): number[] {
  const step = side / 2;
  const corners: number[] = [];
  let above: Uint8Array | undefined;
  for (let top = 0; top + step <= rows; top += step) {
    const isFull = new Uint8Array(Math.floor(columns / step)).fill(1);
    for (let row = top; row < top + step; row++) {
      const line = inside.subarray(row * columns, (row + 1) * columns);
      for (let block = 0; block < isFull.length; block++) {
        if (!isFull[block]) continue;
        const gap = line.indexOf(0, block * step);
        if (gap < 0) break;
        block = Math.floor(gap / step);
        isFull[block] = 0;
      }
    }
    for (let block = 0; above && block + 1 < isFull.length; block++) {
      if (above[block] & above[block + 1] & isFull[block] & isFull[block + 1]) {
        corners.push((top - step) * columns + block * step);
      }
    }
    above = isFull;
  }
  return corners;
}

/** Evenly spread, and chosen by place alone, so that moving an outline keeps most of the sample. */
function sampleOf(corners: number[], columns: number, step: number): number[] {
  const share = MOST_TILES / corners.length;
  const sample = corners.filter((corner) => {
    const [y, x] = [Math.floor(corner / columns) / step, (corner % columns) / step];
    return (0.7548776662466927 * x + 0.5698402909980532 * y) % 1 < share;
  });
  return sample.length >= LEAST_TILES ? sample : corners;
}

/** Its columns become the lines of the panels. */
function copyTile(
  { values, columns }: Grid,
  scales: Float64Array,
  corner: number,
  side: number,
  out: Float64Array,
): void {
  const left = corner % columns;
  for (let line = 0; line < side; line++) {
    const scale = scales[left + line];
    let at = lineStart(line, side);
    for (let row = 0, from = corner + line; row < side; row++, from += columns, at += LANES) {
      out[at] = scale * values[from];
    }
  }
}
