// The working panels of the four lines in hand, and the pass of a family over them.
import { panelBytes } from './design';
import { reserve } from './memory';
import { addTo, loadSingles, madd } from './simd';

export let shape: f64 = 0;
export let predictors: usize = 0;
export let scores: usize = 0;
export let curvatures: usize = 0;
let observations: usize = 0;
let weights: usize = 0;

export function reservePanels(familyShape: f64): void {
  shape = familyShape;
  predictors = reserve(panelBytes);
  scores = reserve(panelBytes);
  curvatures = reserve(panelBytes);
  observations = reserve(panelBytes);
  weights = reserve(panelBytes);
}

/**
 * Merges each cell with a pseudo-observation at its target, of `prior` times the cell's weight.
 * `signedWeights` (f32) are negative outside the region, where they are scaled by `tether`.
 */
export function observe(
  values: usize,
  signedWeights: usize,
  targets: usize,
  tether: f64,
  prior: f64,
): void {
  const outsideScale = f64x2.splat(-tether);
  const targetShare = f64x2.splat(prior / (1 + prior));
  for (let at: usize = 0; at < panelBytes; at += 16) {
    const signed = loadSingles(signedWeights + at / 2);
    const value = v128.load(values + at);
    const toTarget = f64x2.sub(loadSingles(targets + at / 2), value);
    v128.store(weights + at, f64x2.pmax(signed, f64x2.mul(signed, outsideScale)));
    v128.store(observations + at, madd(toTarget, targetShare, value));
  }
}

/** Writes each line's loss to the panel entry `losses`. */
export function evaluate<Family>(losses: usize, withDerivatives: bool): void {
  const family = changetype<Family>(8);
  v128.store(losses, f64x2.splat(0));
  v128.store(losses, f64x2.splat(0), 16);
  for (let at: usize = 0; at < panelBytes; at += 16) {
    const y = v128.load(observations + at);
    const weight = v128.load(weights + at);
    const eta = v128.load(predictors + at);
    const mean = family.mean(eta);
    addTo(losses + (at & 16), f64x2.mul(weight, family.loss(y, eta, mean)));
    if (withDerivatives) {
      v128.store(scores + at, f64x2.mul(weight, family.score(y, mean)));
      v128.store(curvatures + at, f64x2.mul(weight, family.curvature(y, mean)));
    }
  }
}
