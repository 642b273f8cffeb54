import { reserve } from './memory';
import { madd, sumLanes } from './simd';

/** What is left of a vector after this much cancellation, in squares, is rounding. */
const VANISHED = 1e-28;

export function dot(a: usize, b: usize, length: usize): f64 {
  let low = f64x2.splat(0);
  let high = f64x2.splat(0);
  let at: usize = 0;
  for (; at + 32 <= length * 8; at += 32) {
    low = madd(v128.load(a + at), v128.load(b + at), low);
    high = madd(v128.load(a + at, 16), v128.load(b + at, 16), high);
  }
  let sum = sumLanes(f64x2.add(low, high));
  for (; at < length * 8; at += 8) sum += load<f64>(a + at) * load<f64>(b + at);
  return sum;
}

function addMultiple(target: usize, multiple: f64, source: usize, length: usize): void {
  const multiples = f64x2.splat(multiple);
  let at: usize = 0;
  for (; at + 16 <= length * 8; at += 16) {
    v128.store(target + at, madd(multiples, v128.load(source + at), v128.load(target + at)));
  }
  if (length & 1)
    store<f64>(target + at, load<f64>(target + at) + multiple * load<f64>(source + at));
}

/** Takes from `vector` its parts along four orthonormal ones at once, adding their sizes to `parts`. */
function removeFour(vector: usize, a: usize, length: usize, parts: usize): void {
  const b = a + length * 8;
  const c = b + length * 8;
  const d = c + length * 8;
  const paired = (length & ~1) * 8;
  const odd = length & 1 ? v128.load64_zero(vector + paired) : f64x2.splat(0);
  // An odd last entry is the low half of a pair whose high half is zero.
  let alongA = f64x2.mul(odd, v128.load64_zero(a + (length - 1) * 8));
  let alongB = f64x2.mul(odd, v128.load64_zero(b + (length - 1) * 8));
  let alongC = f64x2.mul(odd, v128.load64_zero(c + (length - 1) * 8));
  let alongD = f64x2.mul(odd, v128.load64_zero(d + (length - 1) * 8));
  for (let at: usize = 0; at < paired; at += 16) {
    const pair = v128.load(vector + at);
    alongA = madd(pair, v128.load(a + at), alongA);
    alongB = madd(pair, v128.load(b + at), alongB);
    alongC = madd(pair, v128.load(c + at), alongC);
    alongD = madd(pair, v128.load(d + at), alongD);
  }
  alongA = addPart(parts, alongA);
  alongB = addPart(parts + 8, alongB);
  alongC = addPart(parts + 16, alongC);
  alongD = addPart(parts + 24, alongD);
  for (let at: usize = 0; at < length * 8; at += 16) {
    const early = madd(alongA, v128.load(a + at), f64x2.mul(alongB, v128.load(b + at)));
    const late = madd(alongC, v128.load(c + at), f64x2.mul(alongD, v128.load(d + at)));
    const left = f64x2.sub(v128.load(vector + at), f64x2.add(early, late));
    if (at < paired) v128.store(vector + at, left);
    else v128.store64_lane(vector + at, left, 0);
  }
}

function addPart(part: usize, halves: v128): v128 {
  const size = sumLanes(halves);
  store<f64>(part, load<f64>(part) + size);
  return f64x2.splat(size);
}

/**
 * Takes from component `r` its parts along the earlier ones, adding their sizes to `parts`.
 * Returns the length that is left, or 0 if that is rounding.
 */
function orthogonalise(factors: usize, length: usize, r: usize, parts: usize): f64 {
  const vector = factors + r * length * 8;
  const original = dot(vector, vector, length);
  let squares = original;
  for (let pass = 0; pass < 3; pass++) {
    let s: usize = 0;
    for (; s + 4 <= r; s += 4) removeFour(vector, factors + s * length * 8, length, parts + s * 8);
    for (; s < r; s++) {
      const earlier = factors + s * length * 8;
      const part = dot(vector, earlier, length);
      addMultiple(vector, -part, earlier, length);
      store<f64>(parts + s * 8, load<f64>(parts + s * 8) + part);
    }
    const before = squares;
    squares = dot(vector, vector, length);
    if (squares > 0.01 * before) break;
  }
  return squares > VANISHED * original ? sqrt(squares) : 0;
}

/**
 * Gram-Schmidt in place: old component r is the sum over s of triangle[r][s] times new component
 * s. `triangle` starts as zeros. A dependent component is replaced by a direction not yet used.
 */
export function orthonormalise(factors: usize, length: usize, size: usize, triangle: usize): void {
  const unused = reserve(size * 8);
  let axis: usize = 0;
  for (let r: usize = 0; r < size; r++) {
    const vector = factors + r * length * 8;
    let norm = orthogonalise(factors, length, r, triangle + r * size * 8);
    store<f64>(triangle + (r * size + r) * 8, norm);
    for (; norm == 0 && axis < length; axis++) {
      memory.fill(vector, 0, length * 8);
      store<f64>(vector + axis * 8, 1);
      norm = orthogonalise(factors, length, r, unused);
    }
    const scale = norm > 0 ? 1 / norm : 0;
    for (let at = vector; at < vector + length * 8; at += 8) store<f64>(at, load<f64>(at) * scale);
  }
}
