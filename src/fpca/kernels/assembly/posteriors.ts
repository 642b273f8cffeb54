// The normal posterior of each line's coefficients. Symmetric matrices are laid out as the systems
// of cholesky.ts. Call `setDesign` first, for their size.
import { factor, rowOffset, solve, systemBytes } from './cholesky';
import { size } from './design';
import { mark, release, reserve } from './memory';
import { addTo, ENTRY, LANES, madd, padded } from './simd';

/**
 * From the panel matrices `grams` and `sums` of the normal equations, and one prior for all lines
 * (its precision, and that times its mean), to the lines' `means` and second `moments`.
 */
export function solvePosteriors(
  grams: usize,
  sums: usize,
  lines: usize,
  priorPrecision: usize,
  priorSum: usize,
  means: usize,
  moments: usize,
): void {
  const start = mark();
  const bytes = systemBytes();
  const system = reserve(bytes);
  const covariance = reserve(size * size * ENTRY);
  const column = reserve(size * ENTRY);
  for (let panel: usize = 0; panel < lines / LANES; panel++) {
    const at = panel * padded(size) * ENTRY;
    addToEachLane(grams + panel * bytes, priorPrecision, bytes / ENTRY, system);
    addToEachLane(sums + at, priorSum, size, means + at);
    factor(system);
    solve(system, means + at, size, 0);
    invert(system, column, covariance);
    addOuterProduct(covariance, means + at, moments + panel * bytes);
  }
  release(start);
}

function addToEachLane(panel: usize, numbers: usize, entries: usize, out: usize): void {
  for (let entry: usize = 0; entry < entries; entry++, panel += ENTRY, out += ENTRY) {
    const number = v128.load64_splat(numbers + entry * 8);
    v128.store(out, f64x2.add(v128.load(panel), number));
    v128.store(out, f64x2.add(v128.load(panel, 16), number), 16);
  }
}

/** The whole square inverse of a factored system, last row first (Takahashi's recurrence). */
function invert(system: usize, column: usize, inverse: usize): void {
  for (let r = size; r-- > 0;) {
    const diagonal = system + rowOffset(r) + r * ENTRY;
    const lowReciprocal = v128.load(diagonal);
    const highReciprocal = v128.load(diagonal, 16);
    for (let m = r + 1; m < size; m++) {
      const entry = system + rowOffset(m) + r * ENTRY;
      v128.store(column + m * ENTRY, f64x2.neg(f64x2.mul(v128.load(entry), lowReciprocal)));
      v128.store(
        column + m * ENTRY,
        f64x2.neg(f64x2.mul(v128.load(entry, 16), highReciprocal)),
        16,
      );
    }
    for (let c = size; c-- > r;) {
      const row = inverse + c * size * ENTRY;
      let low = f64x2.splat(0);
      let high = f64x2.splat(0);
      for (let at = (r + 1) * ENTRY; at < size * ENTRY; at += ENTRY) {
        low = madd(v128.load(column + at), v128.load(row + at), low);
        high = madd(v128.load(column + at, 16), v128.load(row + at, 16), high);
      }
      const mirror = inverse + (r * size + c) * ENTRY;
      v128.store(row + r * ENTRY, low);
      v128.store(row + r * ENTRY, high, 16);
      v128.store(mirror, low);
      v128.store(mirror, high, 16);
    }
    const own = inverse + (r * size + r) * ENTRY;
    addTo(own, f64x2.mul(lowReciprocal, lowReciprocal));
    addTo(own + 16, f64x2.mul(highReciprocal, highReciprocal));
  }
}

function addOuterProduct(covariance: usize, means: usize, moments: usize): void {
  for (let r: usize = 0; r < size; r++) {
    const from = covariance + r * size * ENTRY;
    const to = moments + rowOffset(r);
    const low = v128.load(means + r * ENTRY);
    const high = v128.load(means + r * ENTRY, 16);
    for (let at: usize = 0; at <= r * ENTRY; at += ENTRY) {
      v128.store(to + at, madd(low, v128.load(means + at), v128.load(from + at)));
      v128.store(to + at, madd(high, v128.load(means + at, 16), v128.load(from + at, 16)), 16);
    }
  }
}
