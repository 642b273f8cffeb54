import { paintRuns, shownRegions, withRuns, type DrawnRegion } from '../../region/drawn-regions.ts';
import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { maskOfRegions, runsOf } from '../../region/named-regions.ts';
import { without } from '../../region/run-sets.ts';
import { pause } from '../state/timing.ts';
import type { OpenDocument } from './document.ts';
import { appended, painted, tidied, type Region, type RegionList } from './regions.ts';

export type Mode = 'add' | 'subtract';

/** Gives the pixels that a tool has picked, in a mask of their own. */
export type Picker = () => Mask | Promise<Mask>;

/** What a tool added or subtracted. It can be revised until the regions change in another way. */
export interface Selection {
  /** With `amend`, as for a slider, the revision is no separate step to undo. */
  revise: (pick: Picker, options?: { amend: boolean }) => void;
}

const LARGE_IMAGE = 2_000_000;

/** On a large photo, each pass over a mask is enough for one task of the page. */
async function restIfLarge({ width, height }: Size): Promise<void> {
  if (width * height > LARGE_IMAGE) await pause(0);
}

/** `change` gives the next list from the present one, and may name another active region. */
export function editRegions(
  doc: OpenDocument,
  change: (list: RegionList) => Region[] | RegionList | Promise<Region[] | RegionList>,
): Promise<void> {
  return doc.inTurn(async () => {
    const next = await change(doc.state);
    doc.commitRegions(Array.isArray(next) ? next : next.regions);
    if (!Array.isArray(next)) doc.activate(next.activeId);
  });
}

/** Adds regions to the list. One that has the name of an earlier one takes its place. */
export function addRegions(doc: OpenDocument, added: DrawnRegion[]): Promise<void> {
  return editRegions(doc, ({ regions }) => {
    const colours = new Map(regions.map(({ name, colour }) => [name, colour]));
    const kept = regions.filter((region) => !added.some(({ name }) => name === region.name));
    const all = appended(
      kept,
      added.map((region) => ({ colour: colours.get(region.name), ...region })),
    );
    return { regions: all, activeId: all[kept.length]?.id ?? doc.state.activeId };
  });
}

/** `change` gives the next union of the regions from the present one. What it adds joins the active one. */
export function editRegion(
  doc: OpenDocument,
  change: (region: Mask | null) => Mask | null | Promise<Mask | null>,
): Promise<void> {
  return doc.inTurn(async () => {
    const next = await change(doc.state.region);
    await restIfLarge(doc.source);
    const { region, activeId } = doc.state;
    const [before, after] = [region, next].map((mask) => (mask ? runsOf(mask) : new Uint32Array()));
    const regions = painted(doc.state, without(after, before), 1, doc.source);
    const lost = without(before, after);
    commitPixels(doc, painted({ regions, activeId }, lost, 0, doc.source), {
      notify: next !== null,
    });
  });
}

/** Changes each region that is shown. With `reshapes`, its polygons no longer outline it. */
export function refineRegions(
  doc: OpenDocument,
  refine: (mask: Mask) => Promise<Mask>,
  { reshapes }: { reshapes: boolean },
): Promise<void> {
  const refined = async (region: Region): Promise<Region> => {
    const runs = runsOf(await refine(maskOfRegions([region], doc.source)));
    const next = paintRuns(
      paintRuns(region, without(runs, region.runs), 1),
      without(region.runs, runs),
      0,
    );
    return reshapes && next !== region ? withRuns(next, next.runs) : next;
  };
  return doc.inTurn(async () => {
    const shown = new Set(shownRegions(doc.state.regions));
    const regions: Region[] = [];
    for (const region of doc.state.regions)
      regions.push(shown.has(region) ? await refined(region) : region);
    commitPixels(doc, tidied(regions));
  });
}

/** Adds pixels to the active region, or takes them from all. */
export function paintPixels(doc: OpenDocument, runs: Uint32Array, mode: Mode): Promise<void> {
  return doc.inTurn(() =>
    commitPixels(doc, painted(doc.state, runs, mode === 'add' ? 1 : 0, doc.source)),
  );
}

export function select(doc: OpenDocument, mode: Mode, firstPick: Picker): Selection {
  let base: RegionList = doc.state;
  let wanted = firstPick;
  let hasStep = false;

  async function apply(pick: Picker, amend: boolean): Promise<void> {
    const picked = await pick();
    await restIfLarge(doc.source);
    const next = painted(base, runsOf(picked), mode === 'add' ? 1 : 0, doc.source);
    await restIfLarge(doc.source);
    hasStep = commitPixels(doc, next, { amend: amend && hasStep, by: selection });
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
    base = doc.state;
    return apply(firstPick, false);
  });
  return selection;
}

/** Says so if the edit leaves nothing. */
export function commitPixels(
  doc: OpenDocument,
  regions: Region[],
  { notify = true, ...step }: { notify?: boolean; amend?: boolean; by?: object } = {},
): boolean {
  const hadRegion = doc.state.region !== null;
  const stepped = doc.commitRegions(regions, step);
  if (notify && hadRegion && !doc.state.region) {
    doc.messages.notify(
      `Nothing is left of the region, so the whole ${doc.source.words.whole} is used.`,
    );
  }
  return stepped;
}
