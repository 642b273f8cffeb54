import { InputError } from '../../fpca/errors.ts';
import type { Box } from '../../region/geometry.ts';
import { overlap, overlaps } from '../boxes.ts';
import { median } from '../median.ts';
import { innerAt, outerAround, type Layout } from './layout.ts';
import { windowErrors, type Scene } from './window-error.ts';

/** A place that its surroundings fail to predict. */
export interface Finding {
  inner: Box;
  /** Cut to the rectangle that the region spans. */
  outer: Box;
  /** Its error over the usual error of windows near it: about 1 where nothing stands out. */
  score: number;
  /** In the data's units. */
  error: number;
}

export interface Ranking {
  /** The best first. Their inner windows do not overlap. */
  findings: Finding[];
  /** Per stop; 0 where the window could not be judged. */
  scores: Float32Array;
}

const MOST_FINDINGS = 20;
const ORDINARY_SCORE = 1;
/** Below this, a score is not worth a second look when a finding turns up in its ring. */
const SUSPECT_SCORE = 1.5;
/** Windows are compared with those one and two window sizes away, in every direction. */
const NEIGHBOURS = [-2, -1, 0, 1, 2];

/**
 * Takes the best stop again and again. An object also spoils the predictions of the windows whose
 * rings hold it, so these are judged anew with the findings so far left out.
 */
export function rankFindings(scene: Scene, errors: Float32Array): Ranking {
  const { layout } = scene;
  const usual = usualErrors(errors, layout);
  const scores = errors.map((error, stop) => error / usual[stop] || 0);
  const findings: Finding[] = [];
  let open = Array.from(scores.keys()).filter((stop) => scores[stop] > ORDINARY_SCORE);
  while (findings.length < MOST_FINDINGS && open.length > 0) {
    const best = open.reduce((a, b) => (scores[b] > scores[a] ? b : a));
    const inner = innerAt(layout, best);
    const outer = outerAround(inner, layout);
    const score = scores[best];
    findings.push({ inner, outer: overlap(outer, layout.area), score, error: score * usual[best] });

    open = open.filter((stop) => !overlaps(innerAt(layout, stop), inner));
    const spoilt = open.filter(
      (stop) => scores[stop] > SUSPECT_SCORE && overlaps(innerAt(layout, stop), outer),
    );
    if (spoilt.length === 0) continue;
    const anew = windowErrors(
      scene,
      spoilt,
      findings.map((finding) => finding.inner),
    );
    spoilt.forEach((stop, i) => {
      if (anew[i] / usual[stop] < scores[stop]) scores[stop] = anew[i] / usual[stop];
    });
    open = open.filter((stop) => scores[stop] > ORDINARY_SCORE);
  }
  return { findings, scores };
}

/** Halfway between the median error nearby and overall, so that a blank area makes no speck large. */
function usualErrors(errors: Float32Array, { xs, ys, inner }: Layout): Float32Array {
  const judged = errors.filter((error) => !Number.isNaN(error));
  if (judged.length === 0) {
    throw new InputError(
      'The region is too narrow or too broken for these windows. Choose smaller ones, or a larger region.',
    );
  }
  const mean = judged.reduce((sum, error) => sum + error, 0) / judged.length;
  // On a drawing, most windows are predicted exactly and the median is 0.
  const overall = Math.max(median(judged), mean / 10);
  const stopsPerWindow = (stops: number[], size: number): number =>
    Math.round((size * (stops.length - 1)) / (stops[stops.length - 1] - stops[0]));
  const [across, down] = [stopsPerWindow(xs, inner.width), stopsPerWindow(ys, inner.height)];

  return errors.map((_, stop) => {
    const nearby: number[] = [];
    for (const dy of NEIGHBOURS) {
      for (const dx of NEIGHBOURS) {
        const column = (stop % xs.length) + dx * across;
        const error = errors[stop + dy * down * xs.length + dx * across];
        if ((dx || dy) && column >= 0 && column < xs.length && error >= 0) nearby.push(error);
      }
    }
    return nearby.length > 0 ? (median(nearby) + overall) / 2 : overall;
  });
}
