import { createRandom } from '../../fpca/random.ts';
import { addOuter, factorise, rowStart, solve } from '../../fpca/tall/packed.ts';
import { dot } from '../../fpca/tall/table.ts';
import type { NumericArray } from '../../fpca/types.ts';
import type { Frames } from './cells.ts';
import { fitFrames } from './fit-stack.ts';
import type { HeldOut, StackFit } from './types.ts';

/** Every fold is a whole fit. Small stacks can afford one for each image; none has fewer than this. */
const FEWEST_FOLDS = 4;
const CELLS_IN_ALL_FOLDS = 15_000_000;

type Basis = Pick<StackFit, 'centre' | 'pixelMeans' | 'components'>;

/**
 * Scores each frame against a basis of the fit's rank that was fitted without it, since an odd
 * image would otherwise get a component to itself. Undefined for fewer than three frames.
 */
export function* scoreHeldOut(
  stack: Frames,
  fit: StackFit,
  onProgress?: (fraction: number) => void,
): Generator<void, HeldOut | undefined> {
  const { uniform } = createRandom(1);
  const draws = stack.frames.map(uniform);
  const scored = [...draws.keys()]
    .filter((frame) => fit.frameCells[frame] > 0)
    .sort((a, b) => draws[a] - draws[b]);
  if (scored.length < 3) return undefined;
  const affordable = Math.floor(CELLS_IN_ALL_FOLDS / (fit.covered.data.length * scored.length));
  const folds = Math.min(scored.length, Math.max(FEWEST_FOLDS, affordable));

  const residuals = stack.frames.map(({ length }) => new Float32Array(length).fill(NaN));
  const rmse = new Float64Array(residuals.length).fill(NaN);
  const settings = { centre: fit.centre, rank: fit.components.length };
  for (let fold = 0; fold < folds; fold++) {
    const frames = scored.filter((_, i) => i % folds !== fold).map((f) => stack.frames[f]);
    const basis = yield* fitFrames({ ...stack, frames }, fit.covered, settings);
    for (const frame of scored.filter((_, i) => i % folds === fold)) {
      rmse[frame] = regress(stack.frames[frame], basis, residuals[frame]);
      yield;
    }
    onProgress?.((fold + 1) / folds);
  }
  return { residuals, rmse, folds };
}

/** Least squares over the pixels that both have. Writes the residuals, and returns their RMS. */
function regress(frame: NumericArray, basis: Basis, residuals: Float32Array): number {
  const { components, pixelMeans } = basis;
  const size = components.length + Number(basis.centre === 'frame');
  const row = new Float64Array(size).fill(1);
  const forEachCell = (visit: (value: number, pixel: number) => void): void => {
    for (let pixel = 0; pixel < frame.length; pixel++) {
      const value = frame[pixel] - pixelMeans[pixel];
      if (Number.isNaN(value)) continue;
      for (let r = 0; r < components.length; r++) row[r] = components[r][pixel];
      visit(value, pixel);
    }
  };

  const [gram, weights] = [new Float64Array(rowStart(size)), new Float64Array(size)];
  forEachCell((value) => {
    addOuter(gram, size, 1, row);
    for (let r = 0; r < size; r++) weights[r] += value * row[r];
  });
  factorise(gram, size);
  solve(gram, size, weights);
  let [squares, cells] = [0, 0];
  forEachCell((value, pixel) => {
    squares += (residuals[pixel] = value - dot(row, weights)) ** 2;
    cells++;
  });
  return Math.sqrt(squares / cells);
}
