import type { Box } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';

/** The rows, or the columns, of cells that a pair of windows is cut into. */
export interface Axis {
  /** Cell i runs from `edges[i]` to `edges[i + 1]`, in pixels. */
  edges: number[];
  /** The cells across the inner window. */
  inner: number[];
  /** Those on either side of it. */
  ring: number[];
}

/** Summed-area tables of a part of an image, which give any cell's mean in four look-ups. */
export interface Sums {
  box: Box;
  known: Float64Array;
  planes: Float64Array[];
}

const CELLS_PER_PART = 6;
/** Row stride of a grid of cells, and the most cells along an axis. */
export const MOST_CELLS = 3 * CELLS_PER_PART;
const LEAST_KNOWN_SHARE = 0.85;
const FEWEST_RING_CELLS = 2;

/** Cuts the inner window, and the margin before and after it as far as `low` and `high` allow. */
export function cutAxis(
  from: number,
  inner: number,
  outer: number,
  low: number,
  high: number,
): Axis {
  const margin = (outer - inner) / 2;
  const cut = (start: number, end: number, whole: number): number[] => {
    const count = Math.min(end - start, Math.round((CELLS_PER_PART * (end - start)) / whole));
    return Array.from({ length: count }, (_, i) => start + Math.round((i * (end - start)) / count));
  };
  const end = Math.min(high, from + inner + Math.ceil(margin));
  const before = cut(Math.max(low, from - Math.floor(margin)), from, margin);
  const across = cut(from, from + inner, inner);
  const after = cut(from + inner, end, Math.ceil(margin));
  const cells = [...before, ...across, ...after].map((_, i) => i);
  const innerCells = cells.splice(before.length, across.length);
  const edges = [...before, ...across, ...after, after.length > 0 ? end : from + inner];
  return { edges, inner: innerCells, ring: cells };
}

/** `known` is the mask within `box`; the planes are whole rows of `width` pixels. */
export function createSums(
  planes: ArrayLike<number>[],
  width: number,
  box: Box,
  known: Mask,
): Sums {
  const stride = box.width + 1;
  const accumulate = (values?: ArrayLike<number>): Float64Array => {
    const table = new Float64Array(stride * (box.height + 1));
    for (let y = 0; y < box.height; y++) {
      const start = (box.y + y) * width + box.x;
      for (let x = 0, run = 0; x < box.width; x++) {
        if (known.data[y * box.width + x]) run += values ? values[start + x] : 1;
        table[(y + 1) * stride + x + 1] = table[y * stride + x + 1] + run;
      }
    }
    return table;
  };
  return { box, known: accumulate(), planes: planes.map(accumulate) };
}

export function sumCells(
  table: Float64Array,
  box: Box,
  rows: Axis,
  columns: Axis,
  cells: Float64Array,
): void {
  for (let i = 0; i + 1 < rows.edges.length; i++) {
    const top = (rows.edges[i] - box.y) * (box.width + 1) - box.x;
    const bottom = (rows.edges[i + 1] - box.y) * (box.width + 1) - box.x;
    let before = table[bottom + columns.edges[0]] - table[top + columns.edges[0]];
    for (let j = 1; j < columns.edges.length; j++) {
      const upTo = table[bottom + columns.edges[j]] - table[top + columns.edges[j]];
      cells[i * MOST_CELLS + j - 1] = upTo - before;
      before = upTo;
    }
  }
}

/**
 * Drops rows and columns, the emptiest first, until every cell left lies in the region. `counts`
 * holds each cell's known pixels. Null if too little is left to judge the window by.
 */
export function keepComplete(counts: Float64Array, rows: Axis, columns: Axis): [Axis, Axis] | null {
  let missing: [number, number][] = [];
  for (let i = 0; i + 1 < rows.edges.length; i++) {
    for (let j = 0; j + 1 < columns.edges.length; j++) {
      const area = (rows.edges[i + 1] - rows.edges[i]) * (columns.edges[j + 1] - columns.edges[j]);
      if (counts[i * MOST_CELLS + j] < LEAST_KNOWN_SHARE * area) missing.push([i, j]);
    }
  }
  const axes: [Axis, Axis] = [rows, columns];
  const usable = (axis: Axis, whole: Axis): boolean =>
    axis.ring.length >= FEWEST_RING_CELLS && 2 * axis.inner.length > whole.inner.length;
  while (usable(axes[0], rows) && usable(axes[1], columns)) {
    if (missing.length === 0) return axes;
    const { side, line } = emptiestLine(missing, axes);
    const { edges, inner, ring } = axes[side];
    const others = (cell: number): boolean => cell !== line;
    axes[side] = { edges, inner: inner.filter(others), ring: ring.filter(others) };
    missing = missing.filter((cell) => others(cell[side]));
  }
  return null;
}

/** Lines through the inner window are what is being judged, so they count as far less empty. */
function emptiestLine(missing: [number, number][], axes: Axis[]): { side: number; line: number } {
  let emptiest = { side: 0, line: 0, count: 0 };
  axes.forEach(({ inner }, side) => {
    const counts = new Array<number>(MOST_CELLS).fill(0);
    for (const cell of missing) counts[cell[side]]++;
    for (const line of inner) counts[line] /= MOST_CELLS;
    const count = Math.max(...counts);
    if (count > emptiest.count) emptiest = { side, line: counts.indexOf(count), count };
  });
  return emptiest;
}
