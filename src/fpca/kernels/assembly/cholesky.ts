// Four lines' systems, factored at once. A system is a lower triangle of panel entries, stored in
// pairs of rows of equal length; once factored, its diagonal holds reciprocals.
import { size } from './design';
import { ENTRY, madd, padded, sumLanes } from './simd';

/** A pivot this far below its diagonal entry is rounding: its component gets no coefficient. */
const SINGULAR = 1e-13;
const SINGULAR_IN_SINGLE = 1e-6;

export function rowOffset(r: usize): usize {
  const pair = r >> 1;
  return (2 * pair + 2) * (pair + (r & 1)) * ENTRY;
}

function evenSize(): usize {
  return (size + 1) & ~1;
}

export function systemBytes(): usize {
  return rowOffset(evenSize());
}

export function setLane(system: usize, lane: usize, gram: usize): void {
  const rowBytes = padded(size) * 8;
  let to = system + lane * 8;
  for (let r: usize = 0, rows = evenSize(); r < rows; r++) {
    let from = gram + r * rowBytes;
    for (const end = from + r * 8; from <= end; from += 16, to += 2 * ENTRY) {
      store<f64>(to, load<f64>(from));
      store<f64>(to, load<f64>(from, 8), 32);
    }
  }
}

function subtractFrom<T = f64>(address: usize, pair: v128): void {
  v128.store(address, v128.sub<T>(v128.load(address), pair));
}

/** Takes the products of the finished columns, `bytes` of them, from a 2 x 2 block. */
function eliminate<T>(rowA: usize, rowB: usize, pivotA: usize, pivotB: usize, bytes: usize): void {
  let lowAA = v128.splat<T>(0);
  let lowAB = v128.splat<T>(0);
  let lowBA = v128.splat<T>(0);
  let lowBB = v128.splat<T>(0);
  let highAA = v128.splat<T>(0);
  let highAB = v128.splat<T>(0);
  let highBA = v128.splat<T>(0);
  let highBB = v128.splat<T>(0);
  for (
    const end = rowA + bytes;
    rowA < end;
    rowA += ENTRY, rowB += ENTRY, pivotA += ENTRY, pivotB += ENTRY
  ) {
    let a = v128.load(rowA);
    let b = v128.load(rowB);
    let pivot = v128.load(pivotA);
    lowAA = madd<T>(a, pivot, lowAA);
    lowBA = madd<T>(b, pivot, lowBA);
    pivot = v128.load(pivotB);
    lowAB = madd<T>(a, pivot, lowAB);
    lowBB = madd<T>(b, pivot, lowBB);
    a = v128.load(rowA, 16);
    b = v128.load(rowB, 16);
    pivot = v128.load(pivotA, 16);
    highAA = madd<T>(a, pivot, highAA);
    highBA = madd<T>(b, pivot, highBA);
    pivot = v128.load(pivotB, 16);
    highAB = madd<T>(a, pivot, highAB);
    highBB = madd<T>(b, pivot, highBB);
  }
  subtractFrom<T>(rowA, lowAA);
  subtractFrom<T>(rowA + 16, highAA);
  subtractFrom<T>(rowA + 32, lowAB);
  subtractFrom<T>(rowA + 48, highAB);
  subtractFrom<T>(rowB, lowBA);
  subtractFrom<T>(rowB + 16, highBA);
  subtractFrom<T>(rowB + 32, lowBB);
  subtractFrom<T>(rowB + 48, highBB);
}

function reciprocalRoot<T>(pivot: v128, diagonal: v128): v128 {
  const floor = v128.mul<T>(
    v128.abs<T>(diagonal),
    v128.splat<T>(<T>(sizeof<T>() == 8 ? SINGULAR : SINGULAR_IN_SINGLE)),
  );
  return v128.and(v128.div<T>(v128.splat<T>(1), v128.sqrt<T>(pivot)), v128.gt<T>(pivot, floor));
}

/** Factors the 2 x 2 block on the diagonal for half the lanes, given its first entries before elimination. */
function finishPivots<T>(upper: usize, lower: usize, first: v128, second: v128): void {
  const reciprocal = reciprocalRoot<T>(v128.load(upper), first);
  const link = v128.mul<T>(v128.load(lower), reciprocal);
  v128.store(upper, reciprocal);
  v128.store(lower, link);
  v128.store(
    lower,
    reciprocalRoot<T>(v128.sub<T>(v128.load(lower, 32), v128.mul<T>(link, link)), second),
    32,
  );
}

/** Finishes two entries of a row below that block, for half the lanes. */
function finishEntries<T>(entries: usize, upper: usize, lower: usize): void {
  const first = v128.mul<T>(v128.load(entries), v128.load(upper));
  const second = v128.sub<T>(v128.load(entries, 32), v128.mul<T>(first, v128.load(lower)));
  v128.store(entries, first);
  v128.store(entries, v128.mul<T>(second, v128.load(lower, 32)), 32);
}

export function factor(system: usize): void {
  factorRows<f64>(system, evenSize());
}

/** Factors systems of an even number of rows: four of them, or eight in single precision. */
export function factorRows<T>(system: usize, rows: usize): void {
  for (let c: usize = 0; c < rows; c += 2) {
    const done = c * ENTRY;
    const pivotA = system + rowOffset(c);
    const pivotB = system + rowOffset(c + 1);
    const upper = pivotA + done;
    const lower = pivotB + done;
    const firstLow = v128.load(upper);
    const firstHigh = v128.load(upper, 16);
    const secondLow = v128.load(lower, 32);
    const secondHigh = v128.load(lower, 48);
    eliminate<T>(pivotA, pivotB, pivotA, pivotB, done);
    finishPivots<T>(upper, lower, firstLow, secondLow);
    finishPivots<T>(upper + 16, lower + 16, firstHigh, secondHigh);
    for (let r = c + 2; r < rows; r += 2) {
      const rowA = system + rowOffset(r);
      const rowB = rowA + (r + 2) * ENTRY;
      inline.always(eliminate<T>(rowA, rowB, pivotA, pivotB, done));
      finishEntries<T>(rowA + done, upper, lower);
      finishEntries<T>(rowA + done + 16, upper + 16, lower + 16);
      finishEntries<T>(rowB + done, upper, lower);
      finishEntries<T>(rowB + done + 16, upper + 16, lower + 16);
    }
  }
}

/**
 * Replaces the right-hand sides in `panel` by the solutions, with the unknowns from `free` on held
 * at `pinned`. Returns the squared length of the forward solutions: the sum of squares explained.
 */
export function solve(system: usize, panel: usize, free: usize, pinned: f64): f64 {
  let explained = f64x2.splat(0);
  for (let r: usize = 0; r < free; r++) {
    let entry = system + rowOffset(r);
    let at = panel;
    let low = f64x2.splat(0);
    let high = f64x2.splat(0);
    for (const end = panel + r * ENTRY; at < end; at += ENTRY, entry += ENTRY) {
      low = madd(v128.load(entry), v128.load(at), low);
      high = madd(v128.load(entry, 16), v128.load(at, 16), high);
    }
    low = f64x2.mul(f64x2.sub(v128.load(at), low), v128.load(entry));
    high = f64x2.mul(f64x2.sub(v128.load(at, 16), high), v128.load(entry, 16));
    v128.store(at, low);
    v128.store(at, high, 16);
    explained = madd(low, low, madd(high, high, explained));
  }
  for (let r = size; r-- > 0;) {
    let entry = system + rowOffset(r);
    const own = panel + r * ENTRY;
    const diagonal = entry + r * ENTRY;
    const low = r < free ? f64x2.mul(v128.load(own), v128.load(diagonal)) : f64x2.splat(pinned);
    const high = r < free ? f64x2.mul(v128.load(own, 16), v128.load(diagonal, 16)) : low;
    v128.store(own, low);
    v128.store(own, high, 16);
    for (let at = panel; at < own; at += ENTRY, entry += ENTRY) {
      subtractFrom(at, f64x2.mul(v128.load(entry), low));
      subtractFrom(at + 16, f64x2.mul(v128.load(entry, 16), high));
    }
  }
  return sumLanes(explained);
}
