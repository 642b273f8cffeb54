import { createRandom } from '../../fpca/random.ts';
import { gramOf } from '../../fpca/tall/blocks.ts';
import { addMultiple } from '../../fpca/tall/eigen.ts';
import { factorise, solve } from '../../fpca/tall/packed.ts';
import { pickFrom, placesOf } from '../../fpca/tall/table.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { dot } from '../../fpca/vectors.ts';
import type { Frames } from './cells.ts';
import { fitFrames } from './fit-stack.ts';
import type { HeldOut, StackFit } from './types.ts';

/** Every fold is a whole fit. Small stacks can afford one for each image; none has fewer than this. */
const FEWEST_FOLDS = 4;
const CELLS_IN_ALL_FOLDS = 15_000_000;

/** Some frames to leave out of a fit that is otherwise the same. */
export interface Fold extends Pick<StackFit, 'centre' | 'covered'> {
  rank: number;
  leftOut: number[];
}

export interface FrameScore {
  frame: number;
  residuals: Float32Array;
  rmse: number;
}

/** Random groups of the frames that have cells. None for fewer than three of those. */
export function planFolds({ centre, covered, components, frameCells }: StackFit): Fold[] {
  const draws = Array.from(frameCells, createRandom(1).uniform);
  const frames = [...draws.keys()]
    .filter((f) => frameCells[f] > 0)
    .sort((a, b) => draws[a] - draws[b]);
  const affordable = Math.floor(CELLS_IN_ALL_FOLDS / (covered.data.length * frames.length));
  const count = frames.length < 3 ? 0 : Math.min(frames.length, Math.max(FEWEST_FOLDS, affordable));
  return Array.from({ length: count }, (_, fold) => ({
    centre,
    covered,
    rank: components.length,
    leftOut: frames.filter((_, i) => i % count === fold),
  }));
}

/** Scores frames against a basis fitted without them, since an odd one would get its own component. */
export function* scoreFold(stack: Frames, fold: Fold): Generator<void, FrameScore[]> {
  const frames = stack.frames.filter((_, f) => !fold.leftOut.includes(f));
  const { components, pixelMeans } = yield* fitFrames({ ...stack, frames }, fold.covered, fold);
  const basis = fold.centre === 'frame' ? [...components, pixelMeans.map(() => 1)] : components;
  const scores: FrameScore[] = [];
  for (const frame of fold.leftOut) {
    scores.push({ frame, ...(yield* regress(stack.frames[frame], pixelMeans, basis)) });
  }
  return scores;
}

/** Least squares over the pixels that the frame and the basis both have. */
function* regress(
  frame: NumericArray,
  means: Float64Array,
  basis: Float64Array[],
): Generator<void, Omit<FrameScore, 'frame'>> {
  const residuals = new Float64Array(frame);
  addMultiple(residuals, -1, means);
  const rows = placesOf(residuals, 'observed');
  const gram = yield* gramOf({ columns: [...basis, residuals], rows });
  const size = basis.length + 1;
  const system = gram.filter((_, at) => at % size <= Math.floor(at / size));
  const weights = gram.slice(-size, -1);
  factorise(system, basis.length);
  solve(system, basis.length, weights);
  basis.forEach((image, r) => addMultiple(residuals, -weights[r], image));
  const left = pickFrom(residuals, rows);
  return { residuals: new Float32Array(residuals), rmse: Math.sqrt(dot(left, left) / rows.length) };
}

/** The scores of all folds, by frame. Undefined for no folds. */
export function gatherScores({ frames }: Frames, folds: FrameScore[][]): HeldOut | undefined {
  if (folds.length === 0) return undefined;
  const scoreOf = new Map(folds.flat().map((score) => [score.frame, score]));
  return {
    residuals: frames.map(
      ({ length }, f) => scoreOf.get(f)?.residuals ?? new Float32Array(length).fill(NaN),
    ),
    rmse: Float64Array.from(frames, (_, f) => scoreOf.get(f)?.rmse ?? NaN),
    folds: folds.length,
  };
}

/** The frames, the least explained first. */
export function byHeldOutError({ rmse }: HeldOut): number[] {
  return [...rmse.keys()].sort((a, b) => (rmse[b] || 0) - (rmse[a] || 0));
}
