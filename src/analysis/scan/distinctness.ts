import type { Axis } from './cells.ts';
import type { CellGrid } from './grid.ts';

const MOST_RING_CELLS = 80;
/** Colours are alike within this share of the mean squared distance between window and ring. */
const BANDWIDTH = 0.04;

/**
 * How much more the inner window's colours resemble each other than the ring's, from 0 to 1. It is
 * high for an object of many colours too, and low for an edge, whose colours go on into the ring.
 */
export function distinctness(grid: CellGrid, rows: Axis, columns: Axis): number {
  const [inner, ring]: number[][] = [[], []];
  const add = (cells: number[], down: number[], across: number[]): void => {
    for (const i of down) {
      for (const j of across) cells.push(rows.lines[i] * grid.columns + columns.lines[j]);
    }
  };
  add(inner, rows.inner, columns.inner);
  add(ring, rows.ring, [...columns.ring, ...columns.inner]);
  add(ring, rows.inner, columns.ring);
  const own = coloursOf(grid, inner, inner.length);
  const around = coloursOf(grid, ring, Math.min(ring.length, MOST_RING_CELLS));
  const scale = BANDWIDTH * meanSquaredDistance(own, around);
  let lead = 0;
  for (let at = 0; at < own.length; at += 3) {
    // Less the cell's likeness to itself.
    const within = (likeness(own, at, own, scale) - 1) / (inner.length - 1);
    const without = likeness(own, at, around, scale) / (around.length / 3);
    lead += (within - without) / (within + without);
  }
  return Math.max(lead / inner.length, 0) || 0;
}

/** The first three channels of `count` evenly spread cells, interleaved. */
function coloursOf({ planes }: CellGrid, cells: number[], count: number): number[] {
  const colours: number[] = [];
  for (let i = 0; i < count; i++) {
    const cell = cells[Math.floor((i * cells.length) / count)];
    for (let c = 0; c < 3; c++) colours.push(c < planes.length ? planes[c][cell] : 0);
  }
  return colours;
}

/** Over all pairs, from the moments about the first colour. */
function meanSquaredDistance(a: number[], b: number[]): number {
  let total = 0;
  for (let c = 0; c < 3; c++) {
    const [first, second] = [a, b].map((colours) => {
      let mean = 0;
      let square = 0;
      for (let at = c; at < colours.length; at += 3) {
        mean += colours[at] - a[c];
        square += (colours[at] - a[c]) ** 2;
      }
      return { mean: (3 * mean) / colours.length, square: (3 * square) / colours.length };
    });
    total += first.square + second.square - 2 * first.mean * second.mean;
  }
  return total;
}

/** The sum of one colour's likeness to each of `others`, where 1 is the same colour. */
function likeness(colours: number[], at: number, others: number[], scale: number): number {
  let sum = 0;
  for (let other = 0; other < others.length; other += 3) {
    const x = colours[at] - others[other];
    const y = colours[at + 1] - others[other + 1];
    const z = colours[at + 2] - others[other + 2];
    const near = scale / (scale + x * x + y * y + z * z);
    sum += near * near;
  }
  return sum;
}
