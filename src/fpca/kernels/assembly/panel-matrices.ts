// Matrices stored as one panel after another. Their lines and entries are multiples of four.
import { addTo, ENTRY, LANES } from './simd';
import { multiplyTile } from './tiles';

const TILE: usize = 128;
const tile = memory.data(128, 16);

/** out[i][j] = sum over t of left[i][t] * right[j][t], added to what is there if `adds`. */
export function multiplyPanels(
  left: usize,
  leftLines: usize,
  right: usize,
  rightLines: usize,
  entries: usize,
  out: usize,
  adds: bool,
): void {
  for (let j: usize = 0; j < rightLines; j += LANES) {
    for (let i: usize = 0; i < leftLines; i += LANES) {
      const to = out + i * rightLines * 8 + j * ENTRY;
      const sums = adds ? tile : to;
      inline.always(multiplyTile(left + i * entries * 8, right + j * entries * 8, entries, sums));
      if (adds) for (let at: usize = 0; at < TILE; at += 16) addTo(to + at, v128.load(tile + at));
    }
  }
}

export function transposePanels(source: usize, lines: usize, entries: usize, out: usize): void {
  for (let i: usize = 0; i < lines; i += LANES) {
    for (let j: usize = 0; j < entries; j += LANES, source += TILE) {
      const to = out + j * lines * 8 + i * ENTRY;
      transposePairs(source, to);
      transposePairs(source + 16, to + 2 * ENTRY);
      transposePairs(source + 2 * ENTRY, to + 16);
      transposePairs(source + 2 * ENTRY + 16, to + 2 * ENTRY + 16);
    }
  }
}

/** Two lanes of two entries. */
function transposePairs(from: usize, to: usize): void {
  const first = v128.load(from);
  const second = v128.load(from, 32);
  v128.store(to, f64x2.shuffle(first, second, 0, 2));
  v128.store(to, f64x2.shuffle(first, second, 1, 3), 32);
}
