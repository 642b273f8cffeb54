import type { Mask } from '../../region/mask.ts';
import { median } from '../median.ts';
import { blendError, chooseWeights, createTrial, type Trial } from './blend.ts';
import {
  CANDIDATES,
  createPredictor,
  type Candidate,
  type PredictorOptions,
} from './candidates.ts';
import { holeSpan, reduceGap, valuesAt, workingFactor, type Gap } from './gap.ts';
import { hide, placeBlocks, placeRim } from './hidden-blocks.ts';
import { TOLERANCES } from './interpolate.ts';

/** What the weights lack of 1 goes to harmonic inpainting. */
export type Blend = (Candidate & { weight: number })[];

export interface FillReport {
  blend: Blend;
  hiddenBlocks: number;
  /** The blend's RMSE on a typical hidden block, in the data's units. Null if there was none. */
  expectedRmse: number | null;
  /** The same for harmonic inpainting alone. */
  harmonicRmse: number | null;
}

export interface GapFill {
  /** Laid out as by `valuesAt`. */
  values: Float64Array;
  report: FillReport;
}

export interface FillOptions {
  signal?: AbortSignal;
  onProgress?: (progress: { fraction: number }) => void;
  /** Default: all of `CANDIDATES`. With none, the fill is harmonic inpainting. */
  candidates?: Candidate[];
}

const RIM_IMPORTANCE = 5;
const LEAST_WEIGHT = 0.01;

/** Predicts a hole by the blend of candidates that best predicts hidden blocks around it. */
export async function fillGap(gap: Gap, options: FillOptions = {}): Promise<GapFill> {
  const { signal, onProgress, candidates = CANDIDATES } = options;
  const small = reduceGap(gap, workingFactor(gap.hole));
  const blocks = candidates.length > 0 ? placeBlocks(small) : [];
  const rim = candidates.length > 0 ? placeRim(small) : null;
  const trials: Trial[] = [];
  for (const block of rim ? [...blocks, rim] : blocks) {
    trials.push(
      await tryBlock(small, block, block === rim ? RIM_IMPORTANCE : 1, candidates, signal),
    );
    onProgress?.({ fraction: trials.length / (blocks.length + 2) });
  }

  const weights = chooseWeights(trials, candidates.length);
  const blend = candidates
    .map((candidate, i) => ({ ...candidate, weight: weights[i] }))
    .filter(({ weight }) => weight >= LEAST_WEIGHT);

  // Each block is judged by weights chosen without it; otherwise the estimate would flatter.
  const blockTrials = trials.slice(0, blocks.length);
  const errors = blockTrials.map((trial, i) =>
    blendError(trial, chooseWeights(trials.toSpliced(i, 1), candidates.length)),
  );
  const report = {
    blend,
    hiddenBlocks: blocks.length,
    expectedRmse: medianRoot(errors),
    harmonicRmse: medianRoot(blockTrials.map((trial) => trial.harmonicError)),
  };
  return { values: await applyBlend(gap, blend, { tolerance: TOLERANCES.exact, signal }), report };
}

export async function applyBlend(
  gap: Gap,
  blend: Blend,
  options: PredictorOptions,
): Promise<Float64Array> {
  const { harmonic, predict } = createPredictor(gap, holeSpan(gap.hole), options);
  const values = harmonic.slice();
  for (const candidate of blend) {
    const predicted = await predict(candidate);
    for (let i = 0; i < values.length; i++)
      values[i] += candidate.weight * (predicted[i] - harmonic[i]);
  }
  return values;
}

async function tryBlock(
  gap: Gap,
  block: Mask,
  importance: number,
  candidates: Candidate[],
  signal?: AbortSignal,
): Promise<Trial> {
  const options = { tolerance: TOLERANCES.trial, signal };
  const { harmonic, predict } = createPredictor(hide(gap, block), holeSpan(gap.hole), options);
  const predictions: Float64Array[] = [];
  for (const candidate of candidates) predictions.push(await predict(candidate));
  return createTrial(valuesAt(block, gap.planes), harmonic, predictions, importance);
}

function medianRoot(squares: number[]): number | null {
  return squares.length > 0 ? Math.sqrt(median(squares)) : null;
}
