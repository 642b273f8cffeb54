// The normal family with equal weights. `values` are panels whose cells outside the region are
// already multiplied by their weight; `inside` holds a byte per cell in the same order, 0 or 255.
import { factor, setLane, solve, systemBytes } from './cholesky';
import { expand, length, panelBytes, project, size } from './design';
import { addTerm, flushTerms, gramBytes } from './gram';
import { mark, release, reserve, reserveZeroed } from './memory';
import { gatherLines, scatterLines } from './panels';
import { ENTRY, LANES, madd, padded, sumLanes } from './simd';

/** What a line's list of changes starts from. Mirrors solver/changes.ts. */
const FROM_PREVIOUS = 0;
const FROM_FULL = 2;

let fullGram: usize = 0;

/** Computes the Gram matrix of the whole design. Call it after `setDesign`. */
export function prepareLeastSquares(): void {
  fullGram = reserveZeroed(gramBytes());
  for (let j: usize = 0; j < length; j++) inline.always(addTerm(fullGram, j, 1));
  flushTerms(fullGram);
}

function startGram(gram: usize, weight: f64): void {
  const weights = f64x2.splat(weight);
  for (let at: usize = 0, end = gramBytes(); at < end; at += 16) {
    v128.store(gram + at, f64x2.mul(weights, v128.load(fullGram + at)));
  }
}

/** Brings `gram` to the next line's cells. Returns where the following line's changes begin. */
function applyChanges(gram: usize, changes: usize, tether: f64): usize {
  const origin = load<i32>(changes);
  const end = changes + 8 + <usize>load<i32>(changes, 4) * 4;
  if (origin != FROM_PREVIOUS) startGram(gram, origin == FROM_FULL ? 1 : tether);
  for (let at = changes + 8; at < end; at += 4) {
    const change = load<i32>(at);
    const sign = <f64>(2 * (change & 1) - 1);
    inline.always(addTerm(gram, change >> 1, sign * (1 - tether)));
  }
  flushTerms(gram);
  return end;
}

/** Whether each line of the next panel starts from the previous one and has no change. */
function repeatsPrevious(changes: usize): bool {
  return !v128.any_true(v128.or(v128.load(changes), v128.load(changes, 16)));
}

/**
 * Solves `count` lines, from `first` on, into `factors`. A component beyond `free` is held at 1.
 * Returns the weighted sum of squares explained.
 */
export function leastSquares(
  values: usize,
  changes: usize,
  first: usize,
  count: usize,
  factors: usize,
  lines: usize,
  free: usize,
  tether: f64,
): f64 {
  const start = mark();
  const gram = reserve(gramBytes());
  const system = reserve(systemBytes());
  const coefficients = reserve(padded(size) * ENTRY);
  let explained = 0.0;
  let isShared = false;
  if (tether == 1) startGram(gram, 1);
  for (let line = first; line < first + count; line += LANES, values += panelBytes) {
    const repeats = tether == 1 || repeatsPrevious(changes);
    if (repeats && isShared) {
      changes += LANES * 8;
    } else {
      for (let lane: usize = 0; lane < LANES; lane++) {
        if (tether != 1) changes = applyChanges(gram, changes, tether);
        setLane(system, lane, gram);
      }
      factor(system);
    }
    isShared = repeats;
    project(values, coefficients);
    explained += solve(system, coefficients, free, 1);
    scatterLines(factors, lines, size, line, coefficients);
  }
  release(start);
  return explained;
}

function insideLanes(inside: usize): v128 {
  const bytes = v128.load16_splat(inside);
  return i8x16.shuffle(bytes, bytes, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
}

export function scaleOutside(values: usize, inside: usize, cells: usize, ratio: f64): void {
  const ratios = f64x2.splat(ratio);
  for (const end = inside + cells; inside < end; inside += 2, values += 16) {
    const pair = v128.load(values);
    v128.store(values, v128.bitselect(pair, f64x2.mul(pair, ratios), insideLanes(inside)));
  }
}

function insideResiduals(values: usize, fitted: usize, inside: usize): v128 {
  return v128.and(f64x2.sub(v128.load(values), v128.load(fitted)), insideLanes(inside));
}

/** The residual sum of squares of the region's cells in `count` lines. */
export function residualSquares(
  values: usize,
  inside: usize,
  first: usize,
  count: usize,
  factors: usize,
  lines: usize,
): f64 {
  const start = mark();
  const coefficients = reserve(size * ENTRY);
  const fitted = reserve(panelBytes);
  let lowSum = f64x2.splat(0);
  let highSum = f64x2.splat(0);
  for (let line = first; line < first + count; line += LANES) {
    gatherLines(factors, lines, size, line, coefficients);
    expand(coefficients, fitted);
    for (
      let at = fitted, end = fitted + panelBytes;
      at < end;
      at += ENTRY, values += ENTRY, inside += LANES
    ) {
      const low = insideResiduals(values, at, inside);
      const high = insideResiduals(values + 16, at + 16, inside + 2);
      lowSum = madd(low, low, lowSum);
      highSum = madd(high, high, highSum);
    }
  }
  release(start);
  return sumLanes(f64x2.add(lowSum, highSum));
}
