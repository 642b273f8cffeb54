import { clamp } from '../../region/geometry.ts';
import { MOST_CELLS, type Axis, type CellPredictor } from './cells.ts';
import { predictLowRank } from './low-rank.ts';
import { mix } from './mix.ts';

const N = MOST_CELLS;

/** Straight lines across, then down, then both ways (a Coons patch): for edges and for shading. */
const predictLines: CellPredictor = (cells, rows, columns, out, judge) => {
  const [across, down] = [bridge(columns), bridge(rows)];
  const along = (i: number, j: number): number =>
    mix(cells[i * N + across.from], cells[i * N + across.to], across.shares[j]);
  for (const i of rows.inner) for (const j of columns.inner) out[i * N + j] = along(i, j);
  judge();
  for (const i of rows.inner) {
    for (const j of columns.inner) {
      out[i * N + j] = mix(cells[down.from * N + j], cells[down.to * N + j], down.shares[i]);
    }
  }
  judge();
  for (const j of columns.inner) {
    const [above, below] = [along(down.from, j), along(down.to, j)];
    for (const i of rows.inner) out[i * N + j] += along(i, j) - mix(above, below, down.shares[i]);
  }
  judge();
};

/** The ring's nearest line on each side, and how far from one to the other each inner line lies. */
function bridge({ lines, inner, ring }: Axis): { from: number; to: number; shares: number[] } {
  const from = ring.findLast((line) => line < inner[0]) ?? ring[0];
  const to = ring.find((line) => line > inner[0]) ?? from;
  const shares: number[] = [];
  for (const line of inner)
    shares[line] = clamp((lines[line] - lines[from]) / (lines[to] - lines[from]), 0, 1);
  return { from, to, shares };
}

/** The ring's mean. Nothing does better on a random texture. */
const predictFlat: CellPredictor = (cells, rows, columns, out, judge) => {
  let sum = 0;
  for (const i of rows.ring) for (const j of columns.inner) sum += cells[i * N + j];
  for (const i of rows.inner) for (const j of columns.ring) sum += cells[i * N + j];
  const count = rows.ring.length * columns.inner.length + rows.inner.length * columns.ring.length;
  out.fill(sum / count);
  judge();
};

export const PREDICTORS = [predictLowRank, predictLines, predictFlat];
