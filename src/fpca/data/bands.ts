import type { Cells } from './cells.ts';
import { forEachRun, INSIDE } from './census.ts';

/** The sums of squares of the cells inside, by which the rounding of single precision is judged. */
export interface Squares {
  aboutZero: number;
  aboutMean: number;
}

/** A smaller problem is quick anyway, and is solved more thoroughly. */
const LEAST_CELLS = 20_000;
/** With a longer boundary than this for each cell, neighbouring lines have too little in common. */
const MOST_BOUNDARY = 0.06;
const SAMPLED_ROWS = 7;

/** Undefined unless the cells can be solved in bands of lines, in single precision. */
export function squaresForBands({
  rows,
  columns,
  count,
  inside,
  values,
}: Cells): Squares | undefined {
  if (count < LEAST_CELLS) return undefined;
  const origin = values[inside.indexOf(INSIDE)];
  const sums = { sum: 0, squares: 0 };
  let boundary = 0;
  for (let row = 0, start = 0; row < rows; row++, start += columns) {
    forEachRun(inside, start, columns, (first, end) => {
      addMoments(sums, values, origin, start + first, start + end);
      boundary += Number(first > 0) + Number(end < columns);
    });
    // One pair of rows in a few tells the length of the boundary between rows well enough.
    if (row % SAMPLED_ROWS === 1)
      boundary += SAMPLED_ROWS * changesFromAbove(inside, start, columns);
  }
  const { sum, squares } = sums;
  const aboutMean = squares - (sum * sum) / count;
  const aboutZero = aboutMean + count * (origin + sum / count) ** 2;
  const isInRange = aboutZero < 1e30 && aboutMean > Math.max(1e-15, 1e-5 * aboutZero);
  return isInRange && boundary <= MOST_BOUNDARY * count ? { aboutZero, aboutMean } : undefined;
}

function addMoments(
  sums: { sum: number; squares: number },
  values: Cells['values'],
  origin: number,
  first: number,
  end: number,
): void {
  let sum = 0;
  let squares = 0;
  for (let cell = first; cell < end; cell++) {
    const value = values[cell] - origin;
    sum += value;
    squares += value * value;
  }
  sums.sum += sum;
  sums.squares += squares;
}

function changesFromAbove(inside: Uint8Array, start: number, columns: number): number {
  let changes = 0;
  for (let cell = start; cell < start + columns; cell++)
    changes += (inside[cell] ^ inside[cell - columns]) & 1;
  return changes;
}
