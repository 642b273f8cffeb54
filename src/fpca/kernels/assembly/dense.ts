// Products and sums of plain row-major matrices, for tall tables. Sizes are in numbers, not bytes.
import { addTo, madd } from './simd';

/**
 * out[i][j] += sum over t of left[i * leftRow + t * leftStep] * right[t][j]. `rows` and `columns`
 * are multiples of four. With `lower`, tiles wholly above the diagonal are skipped.
 */
export function addProduct(
  left: usize,
  leftRow: usize,
  leftStep: usize,
  right: usize,
  out: usize,
  rows: usize,
  columns: usize,
  depth: usize,
  lower: bool,
): void {
  const rowBytes = columns * 8;
  const next = leftRow * 8;
  for (let i: usize = 0; i < rows; i += 4) {
    for (let j: usize = 0, last = lower ? i + 4 : columns; j < last; j += 4) {
      let low0 = f64x2.splat(0);
      let high0 = f64x2.splat(0);
      let low1 = f64x2.splat(0);
      let high1 = f64x2.splat(0);
      let low2 = f64x2.splat(0);
      let high2 = f64x2.splat(0);
      let low3 = f64x2.splat(0);
      let high3 = f64x2.splat(0);
      let a = left + i * next;
      let b = right + j * 8;
      for (const end = b + depth * rowBytes; b < end; a += leftStep * 8, b += rowBytes) {
        const low = v128.load(b);
        const high = v128.load(b, 16);
        let factor = v128.load64_splat(a);
        low0 = madd(low, factor, low0);
        high0 = madd(high, factor, high0);
        factor = v128.load64_splat(a + next);
        low1 = madd(low, factor, low1);
        high1 = madd(high, factor, high1);
        factor = v128.load64_splat(a + 2 * next);
        low2 = madd(low, factor, low2);
        high2 = madd(high, factor, high2);
        factor = v128.load64_splat(a + 3 * next);
        low3 = madd(low, factor, low3);
        high3 = madd(high, factor, high3);
      }
      const tile = out + i * rowBytes + j * 8;
      addToFour(tile, low0, high0);
      addToFour(tile + rowBytes, low1, high1);
      addToFour(tile + 2 * rowBytes, low2, high2);
      addToFour(tile + 3 * rowBytes, low3, high3);
    }
  }
}

function addToFour(address: usize, low: v128, high: v128): void {
  addTo(address, low);
  addTo(address + 16, high);
}

/** out = the sum of `count` rows of `matrix`, listed as i32. `columns` is a multiple of four. */
export function sumRows(
  matrix: usize,
  columns: usize,
  list: usize,
  count: usize,
  out: usize,
): void {
  const rowBytes = columns * 8;
  memory.fill(out, 0, rowBytes);
  for (const end = list + count * 4; list < end; list += 4) {
    addRow(matrix + <usize>load<i32>(list) * rowBytes, out, rowBytes);
  }
}

/** Adds `row` to each of the listed rows of `matrix`. */
export function addToRows(
  matrix: usize,
  columns: usize,
  list: usize,
  count: usize,
  row: usize,
): void {
  const rowBytes = columns * 8;
  for (const end = list + count * 4; list < end; list += 4) {
    addRow(row, matrix + <usize>load<i32>(list) * rowBytes, rowBytes);
  }
}

function addRow(from: usize, to: usize, bytes: usize): void {
  for (const end = from + bytes; from < end; from += 32, to += 32) {
    addToFour(to, v128.load(from), v128.load(from, 16));
  }
}
