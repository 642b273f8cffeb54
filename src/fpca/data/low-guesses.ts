import type { Cells } from './cells.ts';
import { columnMeans } from './column-means.ts';

/**
 * Under a log link, a target far above a cell's mean pulls with their ratio, and one far below only
 * gently. A few large values raise every arithmetic mean. This independence model is fitted to the
 * inverse square roots instead, so that it follows the small values.
 */
export function lowGuesses(cells: Cells): Float32Array {
  const { rows, columns, inside, values, offsets, family } = cells;
  const shift = family.edge ? 0.5 : 0;
  const exposure = (cell: number): number => (offsets ? Math.exp(offsets[cell]) : 1);
  const roots = new Float64Array(values.length);
  for (let cell = 0; cell < roots.length; cell++) {
    if (inside[cell]) roots[cell] = Math.sqrt(exposure(cell) / (values[cell] + shift));
  }
  const { means } = columnMeans({ ...cells, values: roots });
  const guesses = new Float32Array(values.length);
  for (let row = 0; row < rows; row++) {
    let [observed, expected] = [0, 0];
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      observed += roots[cell];
      if (inside[cell]) expected += means[column];
    }
    const size = observed / expected || 1;
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      guesses[cell] = exposure(cell) / (size * means[column]) ** 2;
    }
  }
  return guesses;
}
