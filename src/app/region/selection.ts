import { create } from 'zustand';
import type { Mask } from '../../region/mask.ts';
import { useDocument, type Source } from '../store/document.ts';
import { combined, commitEdit, inTurn, isOpen, restIfLarge, type Mode } from './edit.ts';

/** Gives the pixels that a tool has picked, in a mask of their own. */
export type Picker = (source: Source) => Mask | Promise<Mask>;

/** What a tool added or subtracted. It can be revised until the region changes in another way. */
export interface Selection {
  /** With `amend`, as for a slider, the revision is no separate step to undo. */
  revise: (pick: Picker, options?: { amend: boolean }) => void;
}

/** The selection that can still be revised. */
export const useRevisable = create<{ selection: Selection | null }>(() => ({ selection: null }));

let committing = false;

useDocument.subscribe(({ source, region }, before) => {
  if (committing || (source === before.source && region === before.region)) return;
  useRevisable.setState({ selection: null });
});

export function select(mode: Mode, firstPick: Picker): Selection {
  let base: Mask | null = null;
  let wanted = firstPick;
  let hasStep = false;

  async function apply(source: Source, pick: Picker, amend: boolean): Promise<void> {
    const picked = await pick(source);
    await restIfLarge(source);
    const next = combined(base, picked, mode);
    await restIfLarge(source);
    if (!isOpen(source)) return;
    committing = true;
    hasStep = commitEdit(next, { amend: amend && hasStep });
    committing = false;
    useRevisable.setState({ selection });
  }

  const selection: Selection = {
    revise(pick, { amend } = { amend: false }) {
      wanted = pick;
      void inTurn((source) => {
        const stillWanted = pick === wanted && useRevisable.getState().selection === selection;
        return stillWanted && apply(source, pick, amend);
      });
    },
  };
  void inTurn((source) => {
    base = useDocument.getState().region;
    return apply(source, firstPick, false);
  });
  return selection;
}
