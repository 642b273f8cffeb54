import type { Size } from '../../region/geometry.ts';
import { copyMask, isEmpty, type Mask } from '../../region/mask.ts';
import { changedRuns, fromRuns, toggleRuns } from '../../region/runs.ts';

/** The runs of the pixels that an edit changed. Toggling them undoes it, and again redoes it. */
type Step = Uint32Array;

const MOST_STEPS = 500;
export const MOST_BYTES = 32 * 2 ** 20;

/** A region, with the edits that led to it and those that were undone. */
export interface History {
  region: Mask | null;
  past: Step[];
  future: Step[];
}

/**
 * The history with `region` as one more step; an empty one means that nothing is drawn. With `amend`
 * it takes the place of the last step. `stepped` says whether a step now stands for it.
 */
export function afterEdit(
  history: History,
  region: Mask | null,
  size: Size,
  amend: boolean,
): { history: History; stepped: boolean } {
  const last = amend ? history.past.at(-1) : undefined;
  const step = stepBetween(last ? afterStep(history.region, last, size) : history.region, region);
  const stepped = step.length > 1;
  if (!last && !stepped) return { history, stepped };
  const earlier = last ? history.past.slice(0, -1) : history.past;
  const past = withinBudget(stepped ? [...earlier, step] : earlier);
  return { history: { region: unlessEmpty(region), past, future: [] }, stepped };
}

export function afterUndo(history: History, size: Size): History {
  const { region, past, future } = history;
  const step = past.at(-1);
  if (!step) return history;
  return {
    region: afterStep(region, step, size),
    past: past.slice(0, -1),
    future: [step, ...future],
  };
}

export function afterRedo(history: History, size: Size): History {
  const { region, past, future } = history;
  const step = future.at(0);
  if (!step) return history;
  return { region: afterStep(region, step, size), past: [...past, step], future: future.slice(1) };
}

function stepBetween(a: Mask | null, b: Mask | null): Step {
  if (a) return changedRuns(a, b);
  return b ? changedRuns(b, null) : new Uint32Array();
}

function afterStep(region: Mask | null, step: Step, size: Size): Mask | null {
  return unlessEmpty(region ? toggleRuns(copyMask(region), step) : fromRuns(step, size));
}

function unlessEmpty(region: Mask | null): Mask | null {
  return region && !isEmpty(region) ? region : null;
}

/** Forgets the oldest steps, but never the newest. */
function withinBudget(steps: Step[]): Step[] {
  let bytes = 0;
  const tooOld = steps.findLastIndex((step) => (bytes += step.byteLength) > MOST_BYTES);
  return steps.slice(Math.min(tooOld + 1, steps.length - 1)).slice(-MOST_STEPS);
}
