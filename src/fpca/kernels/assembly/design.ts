// The factors that a half-sweep holds fixed: `length` entries of `size` components.
import { reserve, reserveZeroed } from './memory';
import { gatherLines } from './panels';
import { ENTRY, LANES, padded } from './simd';
import { multiplyTile } from './tiles';

export let length: usize = 0;
export let size: usize = 0;
/** Bytes in a panel of data: its length is padded, and the padding counts for nothing. */
export let panelBytes: usize = 0;

let factors: usize = 0;
/** One panel for each four components. */
let byComponents: usize = 0;
/** One panel for each four entries. */
let byEntries: usize = 0;
let hasByEntries = false;

export function setDesign(source: usize, entries: usize, components: usize): void {
  factors = source;
  length = entries;
  size = components;
  panelBytes = padded(length) * ENTRY;
  byComponents = reserveZeroed(padded(size) * padded(length) * 8);
  byEntries = reserve(size * padded(length) * 8);
  hasByEntries = false;
  for (let r: usize = 0; r < components; r++) {
    const from = source + r * entries * 8;
    const to = componentPanel(r) + (r % LANES) * 8;
    for (let j: usize = 0; j < entries; j++) store<f64>(to + j * ENTRY, load<f64>(from + j * 8));
  }
}

/** The panel that holds component `r`. */
export function componentPanel(r: usize): usize {
  return byComponents + (r / LANES) * panelBytes;
}

/** out[r][lane] = sum over j of design[r][j] * cells[j][lane]. */
export function project(cells: usize, out: usize): void {
  for (let r: usize = 0; r < size; r += LANES) {
    multiplyTile(cells, componentPanel(r), length, out + r * ENTRY);
  }
}

/** out[j][lane] = sum over r of design[r][j] * coefficients[r][lane]. */
export function expand(coefficients: usize, out: usize): void {
  for (let j: usize = 0; j < length; j += LANES) {
    const entries = byEntries + j * size * 8;
    if (!hasByEntries) gatherLines(factors, length, size, j, entries);
    inline.always(multiplyTile(coefficients, entries, size, out + j * ENTRY));
  }
  hasByEntries = true;
}
