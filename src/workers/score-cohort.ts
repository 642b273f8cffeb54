import { gatherScores, planFolds } from '../analysis/stack/held-out.ts';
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
  const inputs = folds.map((fold) => ({ ...fold, stack: keep(stack) }));
  return gatherScores(stack, await runner.map('stack.fold', inputs, control));
}
