import { InputError } from '../../fpca/errors.ts';
import { overlap, overlaps, type Box } from '../../region/geometry.ts';
import { median } from '../median.ts';
import { innerAt, outerAround, stopsAlong, type ScanGeometry } from './geometry.ts';
import { mix } from './mix.ts';
import { windowErrors, type Scene } from './window-error.ts';

/** A place that its surroundings fail to predict. */
export interface Finding {
  inner: Box;
  /** Cut to the rectangle that the region spans. */
  outer: Box;
  /** Its error over the usual error of windows near it. */
  score: number;
  /** What the cut finds there, if anything: its bounds, its size and its pixels. */
  object?: { box: Box; pixels: number; runs: Uint32Array };
}

export interface Ranking {
  /** The best first. Their inner windows do not overlap. */
  findings: Finding[];
  /** Per stop; 0 where the window could not be judged. */
  scores: Float32Array;
}

const MOST_FINDINGS = 20;
const LOWEST_LISTED = 2;
/** Windows are compared with those one and two window sizes away, in every direction. */
const NEIGHBOURS = [-2, -1, 0, 1, 2];
/** The rest of the usual error is the whole region's, so that a blank area makes no speck large. */
const NEARBY_SHARE = 0.75;

/**
 * Takes the best stop again and again. An object also spoils the predictions of the windows whose
 * rings hold it, so these are judged anew with the findings so far left out.
 */
export function rankFindings(scene: Scene, errors: Float32Array): Ranking {
  const { geometry } = scene;
  const usual = usualErrors(errors, geometry);
  const scores = errors.map((error, stop) => error / usual[stop] || 0);
  // The first channel says which cells are known.
  const [first, ...others] = scene.grid.planes;
  const rest = { ...scene, grid: { ...scene.grid, planes: [first.slice(), ...others] } };
  const findings: Finding[] = [];
  let open = Array.from(scores.keys()).filter((stop) => scores[stop] >= LOWEST_LISTED);
  while (findings.length < MOST_FINDINGS && open.length > 0) {
    const best = open.reduce((a, b) => (scores[b] > scores[a] ? b : a));
    const inner = innerAt(geometry, best);
    const outer = outerAround(inner, geometry);
    findings.push({ inner, outer: overlap(outer, geometry.area), score: scores[best] });

    leaveOut(rest, best);
    open = open.filter((stop) => !overlaps(innerAt(geometry, stop), inner));
    const spoilt = open.filter((stop) => overlaps(innerAt(geometry, stop), outer));
    windowErrors(rest, spoilt).forEach((error, i) => {
      const stop = spoilt[i];
      if (error / usual[stop] < scores[stop]) scores[stop] = error / usual[stop];
    });
    open = open.filter((stop) => scores[stop] >= LOWEST_LISTED);
  }
  return { findings, scores };
}

function leaveOut({ grid, geometry: { across, down } }: Scene, stop: number): void {
  const [row, column] = [Math.floor(stop / stopsAlong(across)), stop % stopsAlong(across)];
  for (let line = row; line < row + down.span; line++) {
    const start = line * grid.columns + column;
    grid.planes[0].fill(NaN, start, start + across.span);
  }
}

function usualErrors(errors: Float32Array, { across, down }: ScanGeometry): Float32Array {
  const judged = errors.filter((error) => !Number.isNaN(error));
  if (judged.length === 0) {
    throw new InputError(
      'The region is too narrow or too broken for these windows. Choose smaller ones, or a larger region.',
    );
  }
  const mean = judged.reduce((sum, error) => sum + error, 0) / judged.length;
  // On a drawing, most windows are predicted exactly and the median is 0.
  const overall = Math.max(median(judged), mean / 4);
  const width = stopsAlong(across);

  return errors.map((_, stop) => {
    const nearby: number[] = [];
    for (const dy of NEIGHBOURS) {
      for (const dx of NEIGHBOURS) {
        const column = (stop % width) + dx * across.span;
        const error = errors[stop + dy * down.span * width + dx * across.span];
        if ((dx || dy) && column >= 0 && column < width && error >= 0) nearby.push(error);
      }
    }
    return nearby.length > 0 ? mix(overall, median(nearby), NEARBY_SHARE) : overall;
  });
}
