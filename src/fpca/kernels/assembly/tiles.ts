// The two innermost loops. Each holds a tile of its result in eight registers: four entries, of
// four lanes in double precision and of eight in single.
import { addTo, ENTRY, madd } from './simd';

/** out[c][lane] = sum over t of left[t][lane] * right[t][c], for two panels. */
export function multiplyTile<T = f64>(left: usize, right: usize, length: usize, out: usize): void {
  let low0 = v128.splat<T>(0);
  let high0 = v128.splat<T>(0);
  let low1 = v128.splat<T>(0);
  let high1 = v128.splat<T>(0);
  let low2 = v128.splat<T>(0);
  let high2 = v128.splat<T>(0);
  let low3 = v128.splat<T>(0);
  let high3 = v128.splat<T>(0);
  for (const end = left + length * ENTRY; left < end; left += ENTRY, right += ENTRY) {
    const low = v128.load(left);
    const high = v128.load(left, 16);
    const right0 = v128.load_splat<T>(right, 0);
    low0 = madd<T>(low, right0, low0);
    high0 = madd<T>(high, right0, high0);
    const right1 = v128.load_splat<T>(right, sizeof<T>());
    low1 = madd<T>(low, right1, low1);
    high1 = madd<T>(high, right1, high1);
    const right2 = v128.load_splat<T>(right, 2 * sizeof<T>());
    low2 = madd<T>(low, right2, low2);
    high2 = madd<T>(high, right2, high2);
    const right3 = v128.load_splat<T>(right, 3 * sizeof<T>());
    low3 = madd<T>(low, right3, low3);
    high3 = madd<T>(high, right3, high3);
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

/** Bytes in one term: its weight, then the byte offset of its entry in a panel (u32). */
export const TERM: usize = 16;

/** Like `multiplyTile` over a weighted list of entries, added to rows `rowBytes` apart. */
export function addWeightedTile<T = f64>(
  left: usize,
  right: usize,
  terms: usize,
  count: usize,
  out: usize,
  rowBytes: usize,
): void {
  let low0 = v128.splat<T>(0);
  let high0 = v128.splat<T>(0);
  let low1 = v128.splat<T>(0);
  let high1 = v128.splat<T>(0);
  let low2 = v128.splat<T>(0);
  let high2 = v128.splat<T>(0);
  let low3 = v128.splat<T>(0);
  let high3 = v128.splat<T>(0);
  for (const end = terms + count * TERM; terms < end; terms += TERM) {
    const weight = v128.load_splat<T>(terms);
    const entry = <usize>load<u32>(terms, 8);
    const low = v128.mul<T>(weight, v128.load(left + entry));
    const high = v128.mul<T>(weight, v128.load(left + entry, 16));
    const right0 = v128.load_splat<T>(right + entry, 0);
    low0 = madd<T>(low, right0, low0);
    high0 = madd<T>(high, right0, high0);
    const right1 = v128.load_splat<T>(right + entry, sizeof<T>());
    low1 = madd<T>(low, right1, low1);
    high1 = madd<T>(high, right1, high1);
    const right2 = v128.load_splat<T>(right + entry, 2 * sizeof<T>());
    low2 = madd<T>(low, right2, low2);
    high2 = madd<T>(high, right2, high2);
    const right3 = v128.load_splat<T>(right + entry, 3 * sizeof<T>());
    low3 = madd<T>(low, right3, low3);
    high3 = madd<T>(high, right3, high3);
  }
  addTo<T>(out, low0);
  addTo<T>(out + 16, high0);
  addTo<T>(out + rowBytes, low1);
  addTo<T>(out + rowBytes + 16, high1);
  addTo<T>(out + 2 * rowBytes, low2);
  addTo<T>(out + 2 * rowBytes + 16, high2);
  addTo<T>(out + 3 * rowBytes, low3);
  addTo<T>(out + 3 * rowBytes + 16, high3);
}
