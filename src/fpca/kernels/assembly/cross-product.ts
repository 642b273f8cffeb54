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
  for (let i: usize = 0; i < count; i++) {
    const lane = i % LANES;
    if (lane == 0) {
      gatherLines(left, lines, size, first + i, coefficients);
      expand(coefficients, products);
    }
    for (let j: usize = 0; j < length; j++, out += 8) {
      store<f64>(out, load<f64>(products + j * ENTRY + lane * 8));
    }
  }
  release(start);
}
