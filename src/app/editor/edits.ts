import { invert, subtract, union } from '../../region/combine.ts';
import type { Size } from '../../region/geometry.ts';
import { isEmpty, type Mask } from '../../region/mask.ts';
import { pause } from '../state/timing.ts';
import type { OpenDocument } from './document.ts';

export type Mode = 'add' | 'subtract';

/** Gives the pixels that a tool has picked, in a mask of their own. */
export type Picker = () => Mask | Promise<Mask>;

/** What a tool added or subtracted. It can be revised until the region changes in another way. */
export interface Selection {
  /** With `amend`, as for a slider, the revision is no separate step to undo. */
  revise: (pick: Picker, options?: { amend: boolean }) => void;
}

const LARGE_IMAGE = 2_000_000;

/** On a large photo, each pass over a mask is enough for one task of the page. */
async function restIfLarge({ width, height }: Size): Promise<void> {
  if (width * height > LARGE_IMAGE) await pause(0);
}

/** `change` gives the next region from the present one. */
export function editRegion(
  doc: OpenDocument,
  change: (region: Mask | null) => Mask | null | Promise<Mask | null>,
): Promise<void> {
  return doc.inTurn(async () => {
    const next = await change(doc.state.region);
    await restIfLarge(doc.source);
    doc.commitRegion(next);
  });
}

/** With nothing drawn, adding starts a region, and subtracting cuts from the whole. Uses up `selected`. */
export function combined(region: Mask | null, selected: Mask, mode: Mode): Mask | null {
  if (isEmpty(selected)) return region;
  if (mode === 'add') return region ? union(region, selected, selected) : selected;
  return region ? subtract(region, selected, selected) : invert(selected, selected);
}

export function select(doc: OpenDocument, mode: Mode, firstPick: Picker): Selection {
  let base: Mask | null = null;
  let wanted = firstPick;
  let hasStep = false;

  async function apply(pick: Picker, amend: boolean): Promise<void> {
    const picked = await pick();
    await restIfLarge(doc.source);
    const next = combined(base, picked, mode);
    await restIfLarge(doc.source);
    hasStep = doc.commitRegion(next, { amend: amend && hasStep, by: selection });
  }

  const selection: Selection = {
    revise(pick, { amend } = { amend: false }) {
      wanted = pick;
      void doc.inTurn(
        () => pick === wanted && doc.state.editedBy === selection && apply(pick, amend),
      );
    },
  };
  void doc.inTurn(() => {
    base = doc.state.region;
    return apply(firstPick, false);
  });
  return selection;
}
