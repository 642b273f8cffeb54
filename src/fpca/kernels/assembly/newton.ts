// Any family and any weights: one guarded Newton step of each line's GLM.
import { factor, setLane, solve, systemBytes } from './cholesky';
import { expand, length, panelBytes, project, size } from './design';
import { evaluateFamily } from './families/index';
import { addTerm, flushTerms, gramBytes } from './gram';
import { curvatures, observe, predictors, reservePanels, scores } from './likelihood';
import { reserve } from './memory';
import { gatherLines, scatterLines } from './panels';
import { addTo, ENTRY, LANES, padded, sumLanes } from './simd';

const MOST_HALVINGS = 30;
/** A loss that rises by less than this share has only been rounded differently. */
const ROUNDING = 1e-14;

const lossesBefore = memory.data(32, 16);
const lossesAfter = memory.data(32, 16);
let kernel = 0;
let gram: usize = 0;
let system: usize = 0;
let coefficients: usize = 0;
let step: usize = 0;
let trial: usize = 0;

/** Call it after `setDesign`. */
export function setLikelihood(familyKernel: i32, shape: f64): void {
  kernel = familyKernel;
  reservePanels(shape);
  gram = reserve(gramBytes());
  system = reserve(systemBytes());
  coefficients = reserve(size * ENTRY);
  trial = reserve(size * ENTRY);
  step = reserve(padded(size) * ENTRY);
}

function evaluateAt(point: usize, offsets: usize, losses: usize, withDerivatives: bool): void {
  expand(point, predictors);
  if (offsets != 0) {
    for (let at: usize = 0; at < panelBytes; at += 16)
      addTo(predictors + at, v128.load(offsets + at));
  }
  evaluateFamily(kernel, losses, withDerivatives);
}

function findStep(free: usize): void {
  for (let lane: usize = 0; lane < LANES; lane++) {
    memory.fill(gram, 0, gramBytes());
    for (let j: usize = 0; j < length; j++) {
      inline.always(addTerm(gram, j, load<f64>(curvatures + j * ENTRY + lane * 8)));
    }
    flushTerms(gram);
    setLane(system, lane, gram);
  }
  factor(system);
  project(scores, step);
  solve(system, step, free, 0);
}

/** Halves the step of each line whose loss rose, or drops it. Returns whether any did rise. */
function shortenFailedSteps(drop: bool): bool {
  let failed = false;
  for (let lane: usize = 0; lane < ENTRY; lane += 8) {
    const before = load<f64>(lossesBefore + lane);
    if (load<f64>(lossesAfter + lane) <= before + ROUNDING * abs(before)) continue;
    failed = true;
    for (let at = step + lane, end = step + size * ENTRY; at < end; at += ENTRY) {
      store<f64>(at, drop ? 0 : load<f64>(at) / 2);
    }
  }
  return failed;
}

function takeStep(offsets: usize): void {
  for (let halvings = 0; halvings <= MOST_HALVINGS + 1; halvings++) {
    for (let at: usize = 0; at < size * ENTRY; at += 16) {
      v128.store(trial + at, f64x2.add(v128.load(coefficients + at), v128.load(step + at)));
    }
    evaluateAt(trial, offsets, lossesAfter, false);
    if (!shortenFailedSteps(halvings == MOST_HALVINGS)) return;
  }
}

function totalLoss(): f64 {
  return sumLanes(f64x2.add(v128.load(lossesAfter), v128.load(lossesAfter, 16)));
}

/**
 * Improves the four lines of `factors` from `first` on, but for components beyond `free`. The
 * first four arguments are their panels; `offsets` may be 0. Returns their loss after the step.
 */
export function newtonStep(
  values: usize,
  weights: usize,
  targets: usize,
  offsets: usize,
  first: usize,
  factors: usize,
  lines: usize,
  free: usize,
  tether: f64,
  prior: f64,
): f64 {
  observe(values, weights, targets, tether, prior);
  gatherLines(factors, lines, size, first, coefficients);
  evaluateAt(coefficients, offsets, lossesBefore, true);
  findStep(free);
  takeStep(offsets);
  scatterLines(factors, lines, size, first, trial);
  return totalLoss();
}

/** The loss of the region's own cells in four lines. */
export function insideLoss(
  values: usize,
  weights: usize,
  targets: usize,
  offsets: usize,
  first: usize,
  factors: usize,
  lines: usize,
): f64 {
  observe(values, weights, targets, 0, 0);
  gatherLines(factors, lines, size, first, coefficients);
  evaluateAt(coefficients, offsets, lossesAfter, false);
  return totalLoss();
}
