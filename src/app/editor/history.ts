import type { Windows } from '../../analysis/fill/windows.ts';
import type { Region } from './regions.ts';

/** What can be undone. A snapshot shares with the next all that the edit between them left alone. */
export interface Snapshot {
  regions: Region[];
  /** Only where an edit moved the two windows, so that no other undoes that. */
  windows?: Windows | null;
}

interface Step extends Snapshot {
  /** The memory that only this step holds. */
  bytes: number;
}

const MOST_STEPS = 500;
export const MOST_BYTES = 32 * 2 ** 20;

/** The present, with what came before it and what was undone. */
export interface History extends Snapshot {
  past: Step[];
  future: Step[];
}

/**
 * The history with `next` as one more step. With `amend` it takes the place of the last step.
 * `stepped` says whether a step now stands for it.
 */
export function afterEdit(
  history: History,
  next: Snapshot,
  amend: boolean,
): { history: History; stepped: boolean } {
  const last = amend ? history.past.at(-1) : undefined;
  const stepped = differ(last ?? history, next);
  if (!last && !stepped) return { history, stepped };
  const earlier = last ? history.past.slice(0, -1) : history.past;
  const past = withinBudget(stepped ? [...earlier, stepFrom(last ?? history, next)] : earlier);
  return { history: { ...next, past, future: [] }, stepped };
}

export function afterUndo(history: History): History {
  const step = history.past.at(-1);
  if (!step) return history;
  return {
    ...step,
    past: history.past.slice(0, -1),
    future: [stepFrom(history, step), ...history.future],
  };
}

export function afterRedo(history: History): History {
  const step = history.future.at(0);
  if (!step) return history;
  return {
    ...step,
    past: [...history.past, stepFrom(history, step)],
    future: history.future.slice(1),
  };
}

function differ(
  { regions: a, windows }: Snapshot,
  { regions: b, windows: moved }: Snapshot,
): boolean {
  if (moved && JSON.stringify(moved) !== JSON.stringify(windows)) return true;
  return a.length !== b.length || a.some((region, index) => region !== b[index]);
}

function stepFrom({ regions, windows }: Snapshot, next: Snapshot): Step {
  const arraysOf = (list: Region[]): Uint32Array[] =>
    list.flatMap(({ runs, beneath }) => (beneath ? [runs, beneath] : [runs]));
  const shared = new Set(arraysOf(next.regions));
  const own = arraysOf(regions).filter((runs) => !shared.has(runs));
  return {
    regions,
    windows: next.windows && windows,
    bytes: own.reduce((sum, { byteLength }) => sum + byteLength, 0),
  };
}

/** Forgets the oldest steps, but never the newest. */
function withinBudget(steps: Step[]): Step[] {
  let bytes = 0;
  const tooOld = steps.findLastIndex((step) => (bytes += step.bytes) > MOST_BYTES);
  return steps.slice(Math.min(tooOld + 1, steps.length - 1)).slice(-MOST_STEPS);
}
