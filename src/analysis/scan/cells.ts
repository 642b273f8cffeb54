import { CELLS_PER_WINDOW, type Ruler } from './geometry.ts';

/** The rows, or the columns, of cells that a pair of windows is judged by. */
export interface Axis {
  /** Their numbers in the whole grid, ascending. */
  lines: number[];
  /** The places in `lines` of those across the inner window. */
  inner: number[];
  /** And of those on either side of it. */
  ring: number[];
}

/** Row stride of a window's cells, and the most lines along an axis. */
export const MOST_CELLS = 3 * CELLS_PER_WINDOW;
const FEWEST_RING_LINES = 2;

/** A wide margin is sampled: its nearest line, its farthest, and evenly between. */
export function axisAt({ edges, span, margin }: Ruler, stop: number): Axis {
  const distances = (room: number): number[] => {
    const reach = Math.min(room, margin);
    const count = Math.min(reach, CELLS_PER_WINDOW);
    return Array.from({ length: count }, (_, i) =>
      Math.round((i * (reach - 1)) / (count - 1 || 1)),
    );
  };
  const before = distances(stop)
    .map((distance) => stop - 1 - distance)
    .reverse();
  const after = distances(edges.length - 1 - stop - span).map((distance) => stop + span + distance);
  const lines = [...before, ...Array.from({ length: span }, (_, i) => stop + i), ...after];
  const ring = [...lines.keys()];
  return { lines, inner: ring.splice(before.length, span), ring };
}

/** Copies a window's cells out of a plane of the grid. */
export function gather(
  plane: Float64Array,
  width: number,
  rows: Axis,
  columns: Axis,
  cells: Float64Array,
): void {
  for (let i = 0; i < rows.lines.length; i++) {
    for (let j = 0; j < columns.lines.length; j++) {
      cells[i * MOST_CELLS + j] = plane[rows.lines[i] * width + columns.lines[j]];
    }
  }
}

/**
 * Drops rows and columns, the emptiest first, until no cell is NaN. Null if too little is left to
 * judge the window by.
 */
export function keepComplete(cells: Float64Array, rows: Axis, columns: Axis): [Axis, Axis] | null {
  const middle = ({ inner }: Axis): number => inner[inner.length >> 1];
  if (Number.isNaN(cells[middle(rows) * MOST_CELLS + middle(columns)])) return null;
  let missing: [number, number][] = [];
  for (let i = 0; i < rows.lines.length; i++) {
    for (let j = 0; j < columns.lines.length; j++) {
      if (Number.isNaN(cells[i * MOST_CELLS + j])) missing.push([i, j]);
    }
  }
  const axes: [Axis, Axis] = [rows, columns];
  const usable = (axis: Axis, whole: Axis): boolean =>
    axis.ring.length >= FEWEST_RING_LINES && 2 * axis.inner.length > whole.inner.length;
  while (usable(axes[0], rows) && usable(axes[1], columns)) {
    if (missing.length === 0) return axes;
    const { side, line } = emptiestLine(missing, axes);
    const { lines, inner, ring } = axes[side];
    const others = (cell: number): boolean => cell !== line;
    axes[side] = { lines, inner: inner.filter(others), ring: ring.filter(others) };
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

/**
 * Predicts the inner cells of a grid from the others. It writes each of its predictions to `out`,
 * a grid like `cells`, and then calls `judge`.
 */
export type CellPredictor = (
  cells: Float64Array,
  rows: Axis,
  columns: Axis,
  out: Float64Array,
  judge: () => void,
) => void;
