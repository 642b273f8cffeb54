// An image in single precision. Here a panel is [entry][lane] for eight lines, and its `bits` hold a
// byte for each entry, with a bit for each line that is inside the region.
import { mark, release, reserve, reserveZeroed } from './memory';
import { ENTRY, madd } from './simd';
import { multiplyTile } from './tiles';

export const WIDE: usize = 8;

/** The entries of a panel, a multiple of 16. */
export let entries: usize = 0;
export let size: usize = 0;
/** The factors that a pass holds fixed: one panel for each eight components. */
export let design: usize = 0;

export function wide(count: usize): usize {
  return (count + 7) & ~7;
}

export function setSingleDesign(source: usize, length: usize, components: usize): void {
  entries = (length + 15) & ~15;
  size = components;
  design = reserveZeroed(wide(size) * entries * 4);
  for (let r: usize = 0; r < size; r++) {
    const from = source + r * length * 8;
    const to = component(r);
    for (let j: usize = 0; j < length; j++)
      store<f32>(to + j * ENTRY, <f32>load<f64>(from + j * 8));
  }
}

/** Where component `r` of the design's first entry lies. */
export function component(r: usize): usize {
  return design + (r / WIDE) * entries * ENTRY + (r % WIDE) * 4;
}

/** All ones in the four lanes whose bits are the lowest of `bits`. */
export function lanesOf(bits: u32): v128 {
  const each = i32x4(1, 2, 4, 8);
  return i32x4.eq(v128.and(i32x4.splat(bits), each), each);
}

/** Makes one panel of eight rows, each of `width` values and as many bytes that are 0 or 255. */
export function packRows(
  values: usize,
  inside: usize,
  width: usize,
  panel: usize,
  bits: usize,
): void {
  for (let lane: usize = 0; lane < WIDE; lane++, values += width * 4, inside += width) {
    for (let j: usize = 0; j < width; j++) {
      store<f32>(panel + j * ENTRY + lane * 4, load<f32>(values + j * 4));
    }
    const own = i8x16.shl(i8x16.splat(1), <i32>lane);
    for (let j: usize = 0; j < width; j += 16) {
      v128.store(bits + j, v128.or(v128.load(bits + j), v128.and(v128.load(inside + j), own)));
    }
  }
}

/** Gives eight such rows, as eight entries, to each panel of columns. Panels are `length` long. */
export function packColumns(
  values: usize,
  inside: usize,
  width: usize,
  panel: usize,
  bits: usize,
  length: usize,
): void {
  for (
    let first: usize = 0;
    first < width;
    first += WIDE, panel += length * ENTRY, bits += length
  ) {
    for (let row: usize = 0, cell = first; row < WIDE; row++, cell += width) {
      v128.store(panel + row * ENTRY, v128.load(values + cell * 4));
      v128.store(panel + row * ENTRY, v128.load(values + cell * 4, 16), 16);
      store<u8>(bits + row, i8x16.bitmask(v128.load64_zero(inside + cell)));
    }
  }
}

export function scaleSingleOutside(values: usize, bits: usize, count: usize, ratio: f32): void {
  const ratios = f32x4.splat(ratio);
  for (const end = bits + count; bits < end; bits++, values += ENTRY) {
    const inside = <u32>load<u8>(bits);
    if (inside == 255) continue;
    const low = v128.load(values);
    const high = v128.load(values, 16);
    v128.store(values, v128.bitselect(low, f32x4.mul(low, ratios), lanesOf(inside)));
    v128.store(values, v128.bitselect(high, f32x4.mul(high, ratios), lanesOf(inside >> 4)), 16);
  }
}

/** Copies eight lines of `factors`, from `first` on, into a panel; lanes past the end get zero. */
export function gatherSingles(factors: usize, lines: usize, first: usize, panel: usize): void {
  memory.fill(panel, 0, wide(size) * ENTRY);
  const lanes = first < lines ? min(WIDE, lines - first) : 0;
  for (let r: usize = 0, from = factors + first * 8; r < size; r++, from += lines * 8) {
    for (let lane: usize = 0; lane < lanes; lane++) {
      store<f32>(panel + r * ENTRY + lane * 4, <f32>load<f64>(from + lane * 8));
    }
  }
}

/** The reverse of `gatherSingles`. */
export function scatterSingles(factors: usize, lines: usize, first: usize, panel: usize): void {
  const lanes = min(WIDE, lines - first);
  for (let r: usize = 0, to = factors + first * 8; r < size; r++, to += lines * 8) {
    for (let lane: usize = 0; lane < lanes; lane++) {
      store<f64>(to + lane * 8, load<f32>(panel + r * ENTRY + lane * 4));
    }
  }
}

export function sumSingles(lanes: v128): f64 {
  return (
    <f64>f32x4.extract_lane(lanes, 0) +
    <f64>f32x4.extract_lane(lanes, 1) +
    <f64>f32x4.extract_lane(lanes, 2) +
    <f64>f32x4.extract_lane(lanes, 3)
  );
}

/** The residual sum of squares of the region's cells in `count` lines. */
export function singleResidualSquares(
  values: usize,
  bits: usize,
  first: usize,
  count: usize,
  factors: usize,
  lines: usize,
): f64 {
  const start = mark();
  const panels = wide(count) / WIDE;
  const stride = wide(size) * ENTRY;
  const coefficients = reserve(panels * stride);
  const block = reserve(stride);
  const fitted = reserve(WIDE * ENTRY);
  for (let p: usize = 0; p < panels; p++) {
    gatherSingles(factors, lines, first + p * WIDE, coefficients + p * stride);
  }
  let squares = 0.0;
  for (let j: usize = 0; j < entries; j += WIDE) {
    for (let r: usize = 0; r < size; r++) {
      const from = component(r) + j * ENTRY;
      for (let at: usize = 0; at < WIDE; at++) {
        store<f32>(block + r * ENTRY + at * 4, load<f32>(from + at * ENTRY));
      }
    }
    for (let p: usize = 0, cell = j; p < panels; p++, cell += entries) {
      if (load<u64>(bits + cell) == 0) continue;
      multiplyTile<f32>(coefficients + p * stride, block, size, fitted);
      multiplyTile<f32>(coefficients + p * stride, block + 16, size, fitted + 4 * ENTRY);
      squares += insideSquares(values + cell * ENTRY, bits + cell, fitted);
    }
  }
  release(start);
  return squares;
}

function insideSquares(values: usize, bits: usize, fitted: usize): f64 {
  let sum = f32x4.splat(0);
  for (const end = bits + WIDE; bits < end; bits++, values += ENTRY, fitted += ENTRY) {
    const inside = <u32>load<u8>(bits);
    const low = v128.and(f32x4.sub(v128.load(values), v128.load(fitted)), lanesOf(inside));
    const high = v128.and(
      f32x4.sub(v128.load(values, 16), v128.load(fitted, 16)),
      lanesOf(inside >> 4),
    );
    sum = f32x4.add(sum, madd<f32>(low, low, f32x4.mul(high, high)));
  }
  return sumSingles(sum);
}
