import { addMultiple } from '../../../fpca/tall/eigen.ts';
import { fitRowModel, impute } from '../../../fpca/tall/impute.ts';
import { generousRank } from '../../../fpca/tall/pca.ts';
import { floatsOf, pickFrom, placesOf } from '../../../fpca/tall/table.ts';
import type { NumericArray } from '../../../fpca/types.ts';
import { sum } from '../../../fpca/vectors.ts';
import type { Mask } from '../../../region/mask.ts';
import { chooseWeights, createTrial } from '../../fill/blend.ts';
import { cellsOf, neighboursOf, pixelsOf, type Frames, type StackCells } from '../cells.ts';
import type { StackFill } from '../types.ts';
import { Domain } from './domain.ts';
import { createGuide, SCALES, type Guide } from './guides.ts';
import { hideCells } from './hide.ts';

/** What is blended: the low-rank model, harmonic inpainting, and that guided at each scale. */
const METHODS = ['model', 'harmonic', ...Object.keys(SCALES)];
const [MODEL, HARMONIC] = [0, 1];
/** The first round blends this many methods. The guides of the second are made of its result. */
const UNGUIDED = 2;
const MOST_SHARPENING = 0.5;

interface Blend {
  /** By method, adding up to 1. */
  weights: number[];
  /** How far slopes at a gap's edge are carried into it. */
  sharpening: number;
}

/** One frame's hidden cells, and some blends' predictions of them. */
interface Trial {
  truth: Float64Array;
  predictions: Float64Array[];
}

/** Fills each frame's gaps within the region, with a blend that is chosen on hidden cells. */
export function* fillStack(
  stack: Frames,
  region: Mask | null,
  onProgress?: (fraction: number) => void,
): Generator<void, StackFill> {
  const cells = yield* cellsOf(stack.frames, pixelsOf(stack, region));
  const domain = new Domain(stack, cells.table.rows);
  const { rough, blend, ...errors } = yield* rehearse(domain, cells);
  onProgress?.(0.6);
  const filler = yield* Filler.create(domain, cells);
  if (sum(blend.weights.slice(UNGUIDED)) > 0) yield* filler.makeGuides(rough);
  onProgress?.(0.8);
  const filled = yield* filler.fill(blend);
  return {
    ...errors,
    frames: stack.frames.map(
      (_, frame) => filled[cells.frames.indexOf(frame)] ?? between(frame, cells.frames, filled),
    ),
    filledCells: domain.pixels.length * stack.frames.length - cells.margins.cells,
    weights: Object.fromEntries(METHODS.map((name, m) => [name, blend.weights[m] ?? 0])),
  };
}

type Rehearsal = Record<'rough' | 'blend', Blend> &
  Pick<StackFill, 'hiddenCells' | 'heldOutError' | 'baselineError'>;

/** Does the whole fill with more cells hidden, and chooses both rounds' blends on those. */
function* rehearse(domain: Domain, cells: StackCells): Generator<void, Rehearsal> {
  const { columns, rows } = cells.table;
  const reduced = hideCells(domain.size, cells);
  if (reduced.every((frame, j) => frame === columns[j])) {
    const blend = { weights: [0.5, 0.5], sharpening: 0 };
    return { rough: blend, blend, hiddenCells: 0, heldOutError: NaN, baselineError: NaN };
  }
  const filler = yield* Filler.create(domain, yield* cellsOf(reduced, rows));
  const alone = METHODS.map((_, m) => ({ weights: only(m), sharpening: 0 }));
  const unguided = yield* filler.tryOn(columns, alone.slice(0, UNGUIDED));
  const rough = { weights: bestWeights(unguided), sharpening: 0 };

  yield* filler.makeGuides(rough);
  const guided = yield* filler.tryOn(columns, alone.slice(UNGUIDED));
  const weights = bestWeights(
    guided.map(({ truth, predictions }, t) => ({
      truth,
      predictions: [...unguided[t].predictions, ...predictions],
    })),
  );

  const extremes = [0, MOST_SHARPENING].map((sharpening) => ({ weights, sharpening }));
  const trials = yield* filler.tryOn(columns, extremes);
  const shares = bestWeights(trials);
  const hiddenCells = sum(trials.map(({ truth }) => truth.length));
  const errorOf = (some: Trial[], blend: number[]): number =>
    Math.sqrt(sum(some.map((trial) => squaresOf(trial, blend))) / hiddenCells);
  return {
    rough,
    blend: { weights, sharpening: shares[1] * MOST_SHARPENING },
    hiddenCells,
    heldOutError: errorOf(trials, shares),
    baselineError: errorOf(unguided, only(HARMONIC)),
  };
}

/** Predicts the gaps of one set of frames by any blend of the methods. */
class Filler {
  private readonly domain: Domain;
  private readonly frames: NumericArray[];
  private readonly modelled: NumericArray[];
  private readonly guides: Guide[] = [];

  private constructor(domain: Domain, frames: NumericArray[], modelled: NumericArray[]) {
    this.domain = domain;
    this.frames = frames;
    this.modelled = modelled;
  }

  static *create(domain: Domain, { table, margins }: StackCells): Generator<void, Filler> {
    if (margins.cells === table.rows.length * table.columns.length) {
      return new Filler(domain, table.columns, table.columns);
    }
    const model = yield* fitRowModel(table, margins, generousRank(table, margins));
    return new Filler(domain, table.columns, yield* impute(table, margins, model));
  }

  /** From the frames as this blend fills them. */
  *makeGuides(blend: Blend): Generator<void, void> {
    const filled = yield* this.fill(blend);
    for (const scale of Object.values(SCALES)) {
      this.guides.push(yield* createGuide(this.domain, filled, scale));
    }
  }

  *fill(blend: Blend): Generator<void, NumericArray[]> {
    const filled = [...this.frames];
    for (const [j, frame] of this.frames.entries()) {
      if (this.modelled[j] === frame) continue;
      const { pixels, predict } = this.gapsOf(j);
      const values = (filled[j] = floatsOf(frame));
      predict(blend).forEach((value, n) => (values[pixels[n]] = value));
      yield;
    }
    return filled;
  }

  /** Tries each blend on the cells that `whole` has and these frames lack. */
  *tryOn(whole: NumericArray[], blends: Blend[]): Generator<void, Trial[]> {
    const trials: Trial[] = [];
    for (const [j, frame] of whole.entries()) {
      if (frame === this.frames[j]) continue;
      const { pixels, predict } = this.gapsOf(j);
      const truth = pickFrom(frame, pixels);
      const hidden = (values: Float64Array): Float64Array =>
        values.filter((_, n) => !Number.isNaN(truth[n]));
      trials.push({ truth: hidden(truth), predictions: blends.map(predict).map(hidden) });
      yield;
    }
    return trials;
  }

  private gapsOf(j: number): { pixels: Int32Array; predict: (blend: Blend) => Float64Array } {
    const { domain } = this;
    const values = pickFrom(this.frames[j], domain.pixels);
    const gaps = placesOf(values, 'missing');
    const pixels = gaps.map((place) => domain.pixels[place]);
    let inpaint: ReturnType<Domain['inpainter']> | undefined;

    const predict = ({ weights, sharpening }: Blend): Float64Array => {
      const modelled = pickFrom(this.modelled[j], pixels).map((value) => weights[MODEL] * value);
      if (weights[MODEL] === 1) return modelled;
      // Each other method is its guide plus the inpainting of what that leaves: one solve serves all.
      const guide = new Float64Array(values.length);
      this.guides.forEach((guideOf, g) => {
        if (weights[UNGUIDED + g] > 0) addMultiple(guide, weights[UNGUIDED + g], guideOf(j));
      });
      const left = new Float64Array(values.length);
      addMultiple(left, 1 - weights[MODEL], values);
      addMultiple(left, -1, guide);
      inpaint ??= domain.inpainter(gaps);
      const rest = inpaint(sharpening > 0 ? domain.sharpen(left, sharpening) : left);
      return modelled.map((value, n) => value + guide[gaps[n]] + rest[n]);
    };
    return { pixels, predict };
  }
}

function only(method: number): number[] {
  return METHODS.map((_, m) => Number(m === method));
}

function squaresOf({ truth, predictions }: Trial, weights: number[]): number {
  const errors = truth.slice();
  predictions.forEach((prediction, m) => addMultiple(errors, -weights[m], prediction));
  return sum(errors.map((error) => error ** 2));
}

/** Weights for the predictions, adding up to 1. They lean to the one that did best alone. */
function bestWeights(trials: Trial[]): number[] {
  const logErrors = trials[0].predictions.map((_, m) =>
    sum(trials.map((trial) => Math.log(squaresOf(trial, only(m)) + Number.MIN_VALUE))),
  );
  const best = logErrors.indexOf(Math.min(...logErrors));
  const others = chooseWeights(
    trials.map(({ truth, predictions }) =>
      createTrial(truth, predictions[best], predictions.toSpliced(best, 1), 1),
    ),
    logErrors.length - 1,
  );
  return others.toSpliced(best, 0, 1 - sum(others));
}

/** A frame with no cell of its own lies between the nearest that have some. */
function between(frame: number, kept: number[], filled: NumericArray[]): NumericArray {
  const parts = neighboursOf(frame, kept);
  return floatsOf(filled[parts[0][0]]).map((_, pixel) =>
    parts.reduce((value, [j, weight]) => value + weight * filled[j][pixel], 0),
  );
}
