import { invert, subtract, union } from '../../region/combine.ts';
import { isEmpty, type Mask } from '../../region/mask.ts';
import { useDocument, type Source } from '../store/document.ts';
import { createQueue, pause } from '../timing.ts';
import { attempt, notify } from '../ui/notices.ts';
import { commitRegion } from './history.ts';

export type Mode = 'add' | 'subtract';

/** Gives the next region from the present one. */
type Change = (region: Mask | null, source: Source) => Mask | null | Promise<Mask | null>;

const LARGE_IMAGE = 2_000_000;

const enqueue = createQueue();

/** Edits take effect in the order in which they were asked for, though some wait for a worker. */
export function inTurn(action: (source: Source) => unknown): Promise<void> {
  const { source } = useDocument.getState();
  return enqueue(() => attempt(() => source && isOpen(source) && action(source)));
}

export function isOpen(source: Source): boolean {
  return useDocument.getState().source?.image === source.image;
}

/** On a large photo, each pass over a mask is enough for one task of the page. */
export async function restIfLarge({ image }: Source): Promise<void> {
  if (image.width * image.height > LARGE_IMAGE) await pause(0);
}

export function editRegion(change: Change): Promise<void> {
  return inTurn(async (source) => {
    const next = await change(useDocument.getState().region, source);
    await restIfLarge(source);
    if (isOpen(source)) commitEdit(next);
  });
}

/** Like `commitRegion`, but explains it when an edit leaves nothing. */
export function commitEdit(next: Mask | null, options?: { amend: boolean }): boolean {
  const made = commitRegion(next, options);
  const { region, source } = useDocument.getState();
  if (next && !region)
    notify(`Nothing is left of the region, so the whole ${source?.kind} is used.`);
  return made;
}

/** With nothing drawn, adding starts a region, and subtracting cuts from the whole. Uses up `selected`. */
export function combined(region: Mask | null, selected: Mask, mode: Mode): Mask | null {
  if (isEmpty(selected)) return region;
  if (mode === 'add') return region ? union(region, selected, selected) : selected;
  return region ? subtract(region, selected, selected) : invert(selected, selected);
}
