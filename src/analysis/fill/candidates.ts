import { fitGrid } from '../../fpca/fit.ts';
import { predict } from '../../fpca/predict.ts';
import { intersect } from '../../region/combine.ts';
import { countPixels } from '../../region/mask.ts';
import { grow } from '../../region/morphology.ts';
import { holeSpan, narrowGap, reduceGap, valuesAt, workingFactor, type Gap } from './gap.ts';
import { linksAlongGrain } from './grain.ts';
import { createInterpolator, TOLERANCES, type Interpolator } from './interpolate.ts';

/** The model fitted to a ring, whose width is `reach` times the hole's span. */
interface ModelCandidate {
  kind: 'model';
  rank: number;
  tether: number;
  reach: number;
}

/** A way to predict a hole. `grain` interpolates along the edges that run into it. */
export type Candidate = ModelCandidate | { kind: 'grain' };

/** A narrow ring suits photos, whose structure soon changes; a wide one suits regular patterns. */
export const CANDIDATES: Candidate[] = [
  { kind: 'grain' },
  { kind: 'model', rank: 1, tether: 0.05, reach: 0.25 },
  { kind: 'model', rank: 2, tether: 0.05, reach: 0.25 },
  { kind: 'model', rank: 2, tether: 0.005, reach: 1 },
  { kind: 'model', rank: 3, tether: 0.005, reach: 1 },
  { kind: 'model', rank: 4, tether: 0.05, reach: 1 },
  { kind: 'model', rank: 8, tether: 0.05, reach: 1 },
];

const NARROWEST_RING = 6;

export function ringWidth(span: number, reach: number): number {
  return Math.max(NARROWEST_RING, Math.round(reach * span));
}

/** Predictions of one hole, each laid out as by `valuesAt`. */
export interface Predictor {
  harmonic: Float64Array;
  predict: (candidate: Candidate) => Promise<Float64Array>;
}

export interface PredictorOptions {
  tolerance: number;
  signal?: AbortSignal;
}

/** `span` sets the rings' widths: a hidden block takes it from the hole that it stands for. */
export function createPredictor(
  gap: Gap,
  span: number,
  { tolerance, signal }: PredictorOptions,
): Predictor {
  const rings = new Map<number, Ring>();
  const ringAt = (reach: number): Ring => {
    const ring = rings.get(reach) ?? createRing(narrowGap(gap, ringWidth(span, reach)), tolerance);
    rings.set(reach, ring);
    return ring;
  };
  const near = ringAt(0.25);
  return {
    harmonic: valuesAt(near.hole, near.smooth),
    predict: async (candidate) => {
      signal?.throwIfAborted();
      if (candidate.kind === 'grain') return followGrain(near, tolerance);
      return predictWithoutSeam(ringAt(candidate.reach), candidate, signal);
    },
  };
}

interface Ring extends Gap {
  interpolate: Interpolator;
  /** The planes, completed by harmonic inpainting. */
  smooth: Float64Array[];
}

function createRing(gap: Gap, tolerance: number): Ring {
  const interpolate = createInterpolator(gap.known, tolerance);
  return { ...gap, interpolate, smooth: gap.planes.map(interpolate) };
}

function followGrain(ring: Ring, tolerance: number): Float64Array {
  const small = reduceGap(ring, workingFactor(ring.hole));
  const whole = small === ring ? ring.smooth : completed(small);
  const rim = intersect(grow(small.hole, ringWidth(holeSpan(small.hole), 0.15)), small.known);
  const interpolate = createInterpolator(ring.known, tolerance, linksAlongGrain(whole, rim));
  return valuesAt(ring.hole, ring.planes.map(interpolate));
}

function completed({ known, planes }: Gap): Float64Array[] {
  return countPixels(known) > 0 ? planes.map(createInterpolator(known, TOLERANCES.trial)) : planes;
}

/** The model's prediction plus the harmonic interpolation of its residual, which meets the ring. */
async function predictWithoutSeam(
  { hole, known, planes, smooth, interpolate }: Ring,
  { rank, tether }: ModelCandidate,
  signal?: AbortSignal,
): Promise<Float64Array> {
  const predictions: Float64Array[] = [];
  for (const [channel, values] of planes.entries()) {
    const grid = { rows: known.height, columns: known.width, values, region: known.data };
    const fitted = predict(
      await fitGrid(grid, { rank, tether, kind: 'image', signal }, { quick: true }),
    );
    const residual = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) {
      // The model says nothing of a row or column that the hole covers from end to end.
      if (Number.isNaN(fitted[i])) fitted[i] = smooth[channel][i];
      residual[i] = values[i] - fitted[i];
    }
    const seam = interpolate(residual);
    for (let i = 0; i < values.length; i++) fitted[i] += seam[i];
    predictions.push(fitted);
  }
  return valuesAt(hole, predictions);
}
