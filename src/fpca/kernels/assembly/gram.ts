// Sums of weighted outer products of the design's entries.
import { componentPanel, size } from './design';
import { ENTRY, LANES, padded } from './simd';
import { addWeightedTile, TERM } from './tiles';

/** Few enough that their entries stay in the nearest cache while all tiles pass over them. */
const BATCH: usize = 96;
const terms = memory.data(96 * 16, 16);
let count: usize = 0;

export function gramBytes(): usize {
  return padded(size) * padded(size) * 8;
}

/** Adds `weight` times the outer product of `entry`, by the next `flushTerms` at the latest. */
export function addTerm(gram: usize, entry: usize, weight: f64): void {
  store<f64>(terms + count * TERM, weight);
  store<u32>(terms + count * TERM, <u32>(entry * ENTRY), 8);
  if (++count == BATCH) flushTerms(gram);
}

export function flushTerms(gram: usize): void {
  if (count == 0) return;
  const rowBytes = padded(size) * 8;
  for (let r: usize = 0; r < size; r += LANES) {
    const right = componentPanel(r);
    for (let c: usize = 0; c <= r; c += LANES) {
      const tile = gram + r * rowBytes + c * 8;
      inline.always(addWeightedTile(componentPanel(c), right, terms, count, tile, rowBytes));
    }
  }
  count = 0;
}
