import { planFolds } from '../analysis/stack/held-out.ts';
import type { HeldOut, StackFit } from '../analysis/stack/types.ts';
import type { Stack } from '../formats/stack.ts';
import { keep } from './keep.ts';
import type { RunControl, Runner } from './runner.ts';

/** Each image against a basis fitted without it. Undefined unless it is a cohort of three or more. */
export async function scoreCohort(
  runner: Runner,
  stack: Stack,
  fit: StackFit,
  control?: RunControl,
): Promise<HeldOut | undefined> {
  const folds = stack.noun === 'Image' ? planFolds(fit) : [];
  if (folds.length === 0) return undefined;
  const inputs = folds.map((fold) => ({ ...fold, stack: keep(stack) }));
  const scores = (await runner.map('stack.fold', inputs, control)).flat();
  const scoreOf = new Map(scores.map((score) => [score.frame, score]));
  return {
    residuals: stack.frames.map(
      ({ length }, f) => scoreOf.get(f)?.residuals ?? new Float32Array(length).fill(NaN),
    ),
    rmse: Float64Array.from(stack.frames, (_, f) => scoreOf.get(f)?.rmse ?? NaN),
    folds: folds.length,
  };
}
