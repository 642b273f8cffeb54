// Least squares for an image, in single precision. A band of four neighbouring lines shares one
// system, that of all the entries that any of them holds. A line's cells among those that lie outside
// the region are filled from its present fit, which makes each solution a majorisation step.
import { factorRows, rowOffset } from './cholesky';
import { mark, release, reserve, reserveZeroed } from './memory';
import { addTo, ENTRY, madd } from './simd';
import {
  component,
  entries,
  gatherSingles,
  lanesOf,
  scatterSingles,
  size,
  sumSingles,
  WIDE,
  wide,
} from './single-panels';
import { addWeightedTile, multiplyTile, TERM } from './tiles';

/** Four panels hold eight bands, whose systems are factored at once. */
const GROUP: usize = 4;
/** Few enough terms that their entries stay in the nearest cache while all tiles pass over them. */
const BATCH: usize = 64;
/**
 * Each unknown is also held to its present value, with this share of its weight in the whole design.
 * That outweighs the rounding of the Gram matrix, and changes no optimum.
 */
const DAMPING: f32 = 5e-6;
/** The lowest bit of each byte. */
const LOW_BITS: u64 = ~(<u64>0) / 255;

let fullGram: usize = 0;
let terms: usize = 0;

function gramBytes(): usize {
  return wide(size) * wide(size) * 4;
}

/** Computes the Gram matrix of the whole design. Call it after `setSingleDesign`. */
export function prepareBands(): void {
  terms = reserve(entries * TERM);
  fullGram = reserveZeroed(gramBytes());
  for (let j: usize = 0; j < entries; j++) setTerm(j, j, 1);
  addTerms(fullGram, entries);
}

function setTerm(index: usize, entry: usize, weight: f32): void {
  store<f32>(terms + index * TERM, weight);
  store<u32>(terms + index * TERM, <u32>(entry * ENTRY), 8);
}

function addTerms(gram: usize, count: usize): void {
  const rowBytes = wide(size) * 4;
  for (let first: usize = 0; first < count; first += BATCH) {
    const batch = terms + first * TERM;
    const length = min(BATCH, count - first);
    for (let r: usize = 0; r < size; r += 4) {
      const right = component(r);
      for (let c: usize = 0; c <= r; c += WIDE) {
        const tile = gram + r * rowBytes + c * 4;
        inline.always(addWeightedTile<f32>(component(c), right, batch, length, tile, rowBytes));
      }
    }
  }
}

/** For eight entries, a byte that is 1 if any of the four lines from bit `shift` on holds it. */
function heldBy(bits: usize, shift: u64): u64 {
  const lines = load<u64>(bits) >> shift;
  return (lines | (lines >> 1) | (lines >> 2) | (lines >> 3)) & LOW_BITS;
}

/** Starts from all entries or from none, whichever is nearer to the first band. */
function startGram(gram: usize, held: usize, bits: usize, tether: f32): void {
  let count: usize = 0;
  for (let j: usize = 0; j < entries; j += 8) count += <usize>popcnt(heldBy(bits + j, 0));
  const isFull = tether == 1 || count > entries / 2;
  memory.fill(held, isFull ? 1 : 0, entries);
  const weight = f32x4.splat(isFull ? 1 : tether);
  for (let at: usize = 0, end = gramBytes(); at < end; at += 16) {
    v128.store(gram + at, f32x4.mul(weight, v128.load(fullGram + at)));
  }
}

/** Brings `gram`, and `held`, from one band's entries to the next one's. */
function moveGram(gram: usize, held: usize, bits: usize, shift: u64, tether: f32): void {
  let count: usize = 0;
  for (let j: usize = 0; j < entries; j += 8) {
    const now = heldBy(bits + j, shift);
    for (let changed = now ^ load<u64>(held + j); changed; changed &= changed - 1) {
      const bit = ctz(changed);
      setTerm(count++, j + <usize>(bit >> 3), (now >> bit) & 1 ? 1 - tether : tether - 1);
    }
    store<u64>(held + j, now);
  }
  addTerms(gram, count);
}

function damping(r: usize): f32 {
  return DAMPING * load<f32>(fullGram + r * (wide(size) + 1) * 4);
}

function dampSystems(system: usize): void {
  for (let r: usize = 0; r < size; r++) {
    addTo<f32>(system + rowOffset(r) + r * ENTRY, f32x4.splat(damping(r)));
    addTo<f32>(system + rowOffset(r) + r * ENTRY + 16, f32x4.splat(damping(r)));
  }
}

function dampSides(sides: usize, present: usize): void {
  for (let r: usize = 0, at: usize = 0; r < size; r++, at += ENTRY) {
    const weight = f32x4.splat(damping(r));
    addTo<f32>(sides + at, f32x4.mul(weight, v128.load(present + at)));
    addTo<f32>(sides + at + 16, f32x4.mul(weight, v128.load(present + at, 16)));
  }
}

function setBand(system: usize, band: usize, gram: usize, rows: usize): void {
  let to = system + band * 4;
  for (let r: usize = 0; r < rows; r++) {
    let from = gram + r * wide(size) * 4;
    for (const end = from + r * 4; from <= end; from += 8, to += 2 * ENTRY) {
      store<f32>(to, load<f32>(from));
      store<f32>(to, load<f32>(from, 4), 32);
    }
  }
}

/** Adds to one band's right-hand sides what its present fit puts in the `lacking` cells of an entry. */
function fillEntry(entry: usize, lacking: v128, present: usize, sides: usize): void {
  const step = entries * ENTRY;
  const end = component(0) + entry * ENTRY + (wide(size) / WIDE) * step;
  let even = f32x4.splat(0);
  let odd = f32x4.splat(0);
  for (let at = component(0) + entry * ENTRY; at < end; at += step) {
    for (let r = at; r < at + ENTRY; r += 8, present += 2 * ENTRY) {
      even = madd<f32>(v128.load32_splat(r), v128.load(present), even);
      odd = madd<f32>(v128.load32_splat(r, 4), v128.load(present, 32), odd);
    }
  }
  const filled = f32x4.mul(f32x4.add(even, odd), lacking);
  for (let at = component(0) + entry * ENTRY; at < end; at += step) {
    for (let r = at; r < at + ENTRY; r += 8, sides += 2 * ENTRY) {
      v128.store(sides, madd<f32>(v128.load32_splat(r), filled, v128.load(sides)));
      v128.store(sides, madd<f32>(v128.load32_splat(r, 4), filled, v128.load(sides, 32)), 32);
    }
  }
}

function fillBand(bits: usize, shift: u64, present: usize, sides: usize, tether: f32): void {
  const weight = f32x4.splat(1 - tether);
  for (let j: usize = 0; j < entries; j += 8) {
    const lines = load<u64>(bits + j) >> shift;
    const byAll = lines & (lines >> 1) & (lines >> 2) & (lines >> 3);
    for (let partly = heldBy(bits + j, shift) & ~byAll; partly; partly &= partly - 1) {
      const bit = ctz(partly);
      const lacking = v128.andnot(weight, lanesOf(<u32>(lines >> bit)));
      fillEntry(j + <usize>(bit >> 3), lacking, present, sides);
    }
  }
}

/**
 * Replaces a panel's right-hand sides by the solutions; `system` points at the first of its two bands.
 * Returns how much lower the objective is there than at `present`.
 */
function solve(system: usize, sides: usize, present: usize): f64 {
  for (let r: usize = 0; r < size; r++) {
    let entry = system + rowOffset(r);
    let at = sides;
    let low = f32x4.splat(0);
    let high = f32x4.splat(0);
    for (const end = sides + r * ENTRY; at < end; at += ENTRY, entry += ENTRY) {
      low = madd<f32>(v128.load32_splat(entry), v128.load(at), low);
      high = madd<f32>(v128.load32_splat(entry, 4), v128.load(at, 16), high);
    }
    v128.store(at, f32x4.mul(f32x4.sub(v128.load(at), low), v128.load32_splat(entry)));
    v128.store(at, f32x4.mul(f32x4.sub(v128.load(at, 16), high), v128.load32_splat(entry, 4)), 16);
  }
  // The gain is the squared length of the step under the factor, which no cancellation blurs.
  let gain = f32x4.splat(0);
  for (let r = size; r-- > 0;) {
    let low = f32x4.splat(0);
    let high = f32x4.splat(0);
    let lowBefore = f32x4.splat(0);
    let highBefore = f32x4.splat(0);
    let entry = system + rowOffset(r + 1) + r * ENTRY;
    for (let s = r + 1; s < size; entry += ((s++ | 1) + 1) * ENTRY) {
      const lowFactor = v128.load32_splat(entry);
      const highFactor = v128.load32_splat(entry, 4);
      low = madd<f32>(lowFactor, v128.load(sides + s * ENTRY), low);
      high = madd<f32>(highFactor, v128.load(sides + s * ENTRY, 16), high);
      lowBefore = madd<f32>(lowFactor, v128.load(present + s * ENTRY), lowBefore);
      highBefore = madd<f32>(highFactor, v128.load(present + s * ENTRY, 16), highBefore);
    }
    const diagonal = system + rowOffset(r) + r * ENTRY;
    const own = r * ENTRY;
    low = finishUnknown(diagonal, sides + own, present + own, low, lowBefore);
    high = finishUnknown(diagonal + 4, sides + own + 16, present + own + 16, high, highBefore);
    gain = madd<f32>(low, low, madd<f32>(high, high, gain));
  }
  return sumSingles(gain);
}

/** Stores one unknown of a band, and returns its entry of the step under the factor. */
function finishUnknown(
  diagonal: usize,
  side: usize,
  present: usize,
  later: v128,
  laterBefore: v128,
): v128 {
  const reciprocal = v128.load32_splat(diagonal);
  const forward = v128.load(side);
  v128.store(side, f32x4.mul(f32x4.sub(forward, later), reciprocal));
  const before = f32x4.add(laterBefore, f32x4.div(v128.load(present), reciprocal));
  return v128.and(f32x4.sub(forward, before), f32x4.gt(reciprocal, f32x4.splat(0)));
}

/**
 * Improves the `factors` of `count` lines, from `first` on, and returns what that takes off the
 * objective. The cells outside the region are already multiplied by the tether.
 */
export function solveBands(
  values: usize,
  bits: usize,
  first: usize,
  count: usize,
  factors: usize,
  lines: usize,
  tether: f32,
): f64 {
  const start = mark();
  const rows = (size + 1) & ~1;
  const stride = wide(size) * ENTRY;
  const gram = reserve(gramBytes());
  const held = reserve(entries);
  const system = reserveZeroed(rowOffset(rows));
  const sides = reserveZeroed(GROUP * stride);
  const present = reserve(stride);
  let gain = 0.0;
  startGram(gram, held, bits, tether);
  for (let line = first; line < first + count; line += GROUP * WIDE) {
    const panels = min(GROUP, wide(first + count - line) / WIDE);
    if (tether != 1 || line == first) {
      // Bands past the last line repeat it, so that no lane is left with an old factor.
      for (let band: usize = 0; band < WIDE; band++) {
        if (tether != 1 && band < 2 * panels)
          moveGram(gram, held, bits + (band / 2) * entries, 4 * (band & 1), tether);
        setBand(system, band, gram, rows);
      }
      dampSystems(system);
      factorRows<f32>(system, rows);
    }
    for (let r: usize = 0; r < size; r += 4) {
      for (let p: usize = 0; p < panels; p++) {
        multiplyTile<f32>(
          values + p * entries * ENTRY,
          component(r),
          entries,
          sides + p * stride + r * ENTRY,
        );
      }
    }
    for (let p: usize = 0; p < panels; p++, values += entries * ENTRY, bits += entries) {
      const own = sides + p * stride;
      gatherSingles(factors, lines, line + p * WIDE, present);
      if (tether != 1) {
        fillBand(bits, 0, present, own, tether);
        fillBand(bits, 4, present + 16, own + 16, tether);
      }
      dampSides(own, present);
      gain += solve(system + p * 8, own, present);
      scatterSingles(factors, lines, line + p * WIDE, own);
    }
  }
  release(start);
  return gain;
}
