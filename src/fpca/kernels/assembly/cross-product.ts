import { expand, length, panelBytes, size } from './design';
import { mark, release, reserve } from './memory';
import { gatherLines } from './panels';
import { ENTRY, LANES } from './simd';

/** out[i][j] = sum over r of left[r][first + i] * design[r][j], for `count` lines of `left`. */
export function crossProduct(
  left: usize,
  lines: usize,
  first: usize,
  count: usize,
  out: usize,
): void {
  const start = mark();
  const coefficients = reserve(size * ENTRY);
  const products = reserve(panelBytes);
  const rowBytes = length * 8;
  for (let i: usize = 0; i < count; i += LANES, out += LANES * rowBytes) {
    gatherLines(left, lines, size, first + i, coefficients);
    expand(coefficients, products);
    for (let lane: usize = 0, lanes = min(LANES, count - i); lane < lanes; lane++) {
      let from = products + lane * 8;
      let to = out + lane * rowBytes;
      for (const end = to + rowBytes - 8; to < end; to += 16, from += 2 * ENTRY) {
        v128.store(to, v128.load64_lane(from + ENTRY, v128.load64_zero(from), 1));
      }
      if (length & 1) store<f64>(to, load<f64>(from));
    }
  }
  release(start);
}
