import { create } from 'zustand';
import { copyMask, isEmpty, type Mask } from '../../region/mask.ts';
import { changedRuns, fromRuns, toggleRuns } from '../../region/runs.ts';
import { watched } from '../commands/watched.ts';
import { useDocument } from '../store/document.ts';

/** The runs of the pixels that an edit changed. Toggling them undoes it, and again redoes it. */
type Step = Uint32Array;

const MOST_STEPS = 500;
export const MOST_BYTES = 32 * 2 ** 20;

interface History {
  past: Step[];
  future: Step[];
  /** The region that the steps lead to. */
  present: Mask | null;
}

export const useHistory = watched(create<History>(() => ({ past: [], future: [], present: null })));

useDocument.subscribe(({ source, region }, before) => {
  if (source?.image !== before.source?.image || region !== useHistory.getState().present) {
    useHistory.setState({ past: [], future: [], present: region });
  }
});

/**
 * Makes `region` the region, as one step that can be undone; an empty one means that nothing is
 * drawn. With `amend` it takes the place of the last step. Says whether a step now stands for it.
 */
export function commitRegion(region: Mask | null, { amend = false } = {}): boolean {
  const { past, present } = useHistory.getState();
  const last = amend ? past.at(-1) : undefined;
  const step = stepBetween(last ? afterStep(present, last) : present, region);
  const steps = step.length > 1 ? [step] : [];
  if (!last && steps.length === 0) return false;
  const earlier = last ? past.slice(0, -1) : past;
  show({ past: withinBudget([...earlier, ...steps]), future: [], present: unlessEmpty(region) });
  return steps.length > 0;
}

export function undo(): void {
  const { past, future, present } = useHistory.getState();
  const step = past.at(-1);
  if (!step) return;
  show({ past: past.slice(0, -1), future: [step, ...future], present: afterStep(present, step) });
}

export function redo(): void {
  const { past, future, present } = useHistory.getState();
  const step = future.at(0);
  if (!step) return;
  show({ past: [...past, step], future: future.slice(1), present: afterStep(present, step) });
}

function show(history: History): void {
  useHistory.setState(history);
  useDocument.setState({ region: history.present });
}

function stepBetween(a: Mask | null, b: Mask | null): Step {
  if (a) return changedRuns(a, b);
  return b ? changedRuns(b, null) : new Uint32Array();
}

function afterStep(region: Mask | null, step: Step): Mask | null {
  const image = useDocument.getState().source?.image;
  if (!image) return null;
  return unlessEmpty(region ? toggleRuns(copyMask(region), step) : fromRuns(step, image));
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
