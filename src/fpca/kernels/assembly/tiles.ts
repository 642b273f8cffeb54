// The two innermost loops. Each holds a 4 x 4 tile of its result in eight registers.
import { addTo, ENTRY, madd } from './simd';

/** out[c][lane] = sum over t of left[t][lane] * right[t][c], for two panels. */
export function multiplyTile(left: usize, right: usize, length: usize, out: usize): void {
  let low0 = f64x2.splat(0);
  let high0 = f64x2.splat(0);
  let low1 = f64x2.splat(0);
  let high1 = f64x2.splat(0);
  let low2 = f64x2.splat(0);
  let high2 = f64x2.splat(0);
  let low3 = f64x2.splat(0);
  let high3 = f64x2.splat(0);
  for (const end = left + length * ENTRY; left < end; left += ENTRY, right += ENTRY) {
    const low = v128.load(left);
    const high = v128.load(left, 16);
    const right0 = v128.load64_splat(right, 0);
    low0 = madd(low, right0, low0);
    high0 = madd(high, right0, high0);
    const right1 = v128.load64_splat(right, 8);
    low1 = madd(low, right1, low1);
    high1 = madd(high, right1, high1);
    const right2 = v128.load64_splat(right, 16);
    low2 = madd(low, right2, low2);
    high2 = madd(high, right2, high2);
    const right3 = v128.load64_splat(right, 24);
    low3 = madd(low, right3, low3);
    high3 = madd(high, right3, high3);
  }
  v128.store(out, low0, 0);
  v128.store(out, high0, 16);
  v128.store(out, low1, 32);
  v128.store(out, high1, 48);
  v128.store(out, low2, 64);
  v128.store(out, high2, 80);
  v128.store(out, low3, 96);
  v128.store(out, high3, 112);
}

/** Bytes in one term: its weight (f64), then the byte offset of its entry in a panel (u32). */
export const TERM: usize = 16;

/** Like `multiplyTile` over a weighted list of entries, added to rows `rowBytes` apart. */
export function addWeightedTile(
  left: usize,
  right: usize,
  terms: usize,
  count: usize,
  out: usize,
  rowBytes: usize,
): void {
  let low0 = f64x2.splat(0);
  let high0 = f64x2.splat(0);
  let low1 = f64x2.splat(0);
  let high1 = f64x2.splat(0);
  let low2 = f64x2.splat(0);
  let high2 = f64x2.splat(0);
  let low3 = f64x2.splat(0);
  let high3 = f64x2.splat(0);
  for (const end = terms + count * TERM; terms < end; terms += TERM) {
    const weight = v128.load64_splat(terms);
    const entry = <usize>load<u32>(terms, 8);
    const low = f64x2.mul(weight, v128.load(left + entry));
    const high = f64x2.mul(weight, v128.load(left + entry, 16));
    const right0 = v128.load64_splat(right + entry, 0);
    low0 = madd(low, right0, low0);
    high0 = madd(high, right0, high0);
    const right1 = v128.load64_splat(right + entry, 8);
    low1 = madd(low, right1, low1);
    high1 = madd(high, right1, high1);
    const right2 = v128.load64_splat(right + entry, 16);
    low2 = madd(low, right2, low2);
    high2 = madd(high, right2, high2);
    const right3 = v128.load64_splat(right + entry, 24);
    low3 = madd(low, right3, low3);
    high3 = madd(high, right3, high3);
  }
  addTo(out, low0);
  addTo(out + 16, high0);
  addTo(out + rowBytes, low1);
  addTo(out + rowBytes + 16, high1);
  addTo(out + 2 * rowBytes, low2);
  addTo(out + 2 * rowBytes + 16, high2);
  addTo(out + 3 * rowBytes, low3);
  addTo(out + 3 * rowBytes + 16, high3);
}
