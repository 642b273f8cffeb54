import type { Axis } from './cells.ts';
import type { CellGrid } from './grid.ts';

const MOST_RING_CELLS = 80;
/** Colours are alike within this share of the mean squared distance between window and ring. */
const BANDWIDTH = 0.04;

/**
 * How much more the inner window's colours resemble each other than the ring's, from 0 to 1. It is
 * high for an object of many colours too, and low for an edge, whose colours go on into the ring.
 */
export function distinctness(
  { planes, columns: width }: CellGrid,
  rows: Axis,
  columns: Axis,
): number {
  const cellsOf = (down: number[], across: number[]): number[] =>
    down.flatMap((i) => across.map((j) => rows.lines[i] * width + columns.lines[j]));
  const inner = cellsOf(rows.inner, columns.inner);
  const whole = [
    ...cellsOf(rows.ring, [...columns.ring, ...columns.inner]),
    ...cellsOf(rows.inner, columns.ring),
  ];
  const count = Math.min(whole.length, MOST_RING_CELLS);
  const others = [...inner];
  for (let i = 0; i < count; i++) others.push(whole[Math.floor((i * whole.length) / count)]);

  const distances = new Float32Array(inner.length * others.length);
  let sum = 0;
  for (const plane of planes) {
    const values = others.map((cell) => plane[cell]);
    for (let a = 0, at = 0; a < inner.length; a++) {
      for (let b = 0; b < values.length; b++, at++) {
        const difference = values[a] - values[b];
        distances[at] += difference * difference;
        if (b >= inner.length) sum += difference * difference;
      }
    }
  }
  const scale = (BANDWIDTH * sum) / (inner.length * count);
  let lead = 0;
  for (let a = 0, at = 0; a < inner.length; a++) {
    // Less the cell's likeness to itself.
    let within = -1;
    let without = 0;
    for (let b = 0; b < others.length; b++, at++) {
      const likeness = scale / (scale + distances[at]);
      if (b < inner.length) within += likeness * likeness;
      else without += likeness * likeness;
    }
    within /= inner.length - 1;
    without /= count;
    lead += (within - without) / (within + without);
  }
  return Math.max(lead / inner.length, 0) || 0;
}
