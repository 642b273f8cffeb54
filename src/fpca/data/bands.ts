import type { Cells } from './cells.ts';

/** The sums of squares of the cells inside, by which the rounding of single precision is judged. */
export interface Squares {
  aboutZero: number;
  aboutMean: number;
}

/** A smaller problem is quick anyway, and is solved more thoroughly. */
const LEAST_CELLS = 20_000;
/** With a longer boundary than this for each cell, neighbouring lines have too little in common. */
const MOST_BOUNDARY = 0.06;

/** Undefined unless the cells can be solved in bands of lines, in single precision. */
export function squaresForBands({
  rows,
  columns,
  count,
  inside,
  values,
}: Cells): Squares | undefined {
  if (count < LEAST_CELLS) return undefined;
  const origin = values[inside.findIndex(Boolean)];
  let [sum, squares, boundary] = [0, 0, 0];
  for (let row = 0, cell = 0; row < rows; row++) {
    const up = row > 0 ? columns : 0;
    let left = inside[cell];
    for (const end = cell + columns; cell < end; cell++) {
      const own = inside[cell];
      boundary += ((own ^ left) & 1) + ((own ^ inside[cell - up]) & 1);
      left = own;
      if (!own) continue;
      const value = values[cell] - origin;
      sum += value;
      squares += value * value;
    }
  }
  const aboutMean = squares - (sum * sum) / count;
  const aboutZero = aboutMean + count * (origin + sum / count) ** 2;
  const isInRange = aboutZero < 1e30 && aboutMean > Math.max(1e-15, 1e-5 * aboutZero);
  return isInRange && boundary <= MOST_BOUNDARY * count ? { aboutZero, aboutMean } : undefined;
}
