import type { Mark } from '../../../analysis/select/object/correct.ts';
import { withRuns } from '../../../region/drawn-regions.ts';
import { overlap, type Box } from '../../../region/geometry.ts';
import { boundsOf } from '../../../region/mask.ts';
import { maskOfRegions } from '../../../region/named-regions.ts';
import { keep } from '../../../workers/keep.ts';
import { ImageSource, type ImageDocument } from '../../documents/image/source.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { editRegions } from '../../editor/edits.ts';
import { activeRegion, appended, type Region, type RegionList } from '../../editor/regions.ts';
import { Store } from '../../state/store.ts';

const OBJECT_NAME = /^Object( \d+)?$/;

interface Cut {
  box: Box;
  marks: Mark[];
}

/** Cuts objects out, each as a region, and corrects the active one. */
export class ObjectCutter extends Store<{ pending: number; wantsBox: boolean }> {
  readonly #doc: ImageDocument;
  /** By a region's pixels, so that undo also takes back a mark. */
  readonly #cuts = new WeakMap<Uint32Array, Cut>();

  constructor(doc: OpenDocument) {
    super({ pending: 0, wantsBox: false });
    this.#doc = doc.as(ImageSource);
  }

  /** The active region, if it is an object. */
  objectIn(list: RegionList): Region | undefined {
    const region = activeRegion(list);
    if (!region || region.hidden || region.runs.length === 0) return undefined;
    return this.#cuts.has(region.runs) || OBJECT_NAME.test(region.name) ? region : undefined;
  }

  /** The box of the object that a mark would correct. Null if the next drag is a box. */
  get box(): Box | null {
    const object = this.state.wantsBox ? undefined : this.objectIn(this.#doc.state);
    return object ? this.#cutOf(object).box : null;
  }

  askForBox(wantsBox: boolean): void {
    this.set({ wantsBox });
  }

  /** A box around most of the active object is another try at it. */
  cut(box: Box): Promise<void> {
    return this.#edit(async (list) => {
      const input = { image: keep(this.#doc.source.image), selection: box };
      const {
        regions: [{ name, runs }],
        notes,
      } = await this.#doc.runNow('select.find', input);
      for (const note of notes) this.#doc.messages.notify(note);
      this.#cuts.set(runs, { box, marks: [] });
      this.askForBox(false);
      const earlier = this.objectIn(list);
      if (earlier && mostlyShared(box, this.#cutOf(earlier).box))
        return replaced(list, earlier, runs);
      const names = new Set(list.regions.map((region) => region.name));
      let free = name;
      for (let number = 2; names.has(free); number++) free = `${name} ${number}`;
      const regions = appended(list.regions, [{ name: free, runs }]);
      return { regions, activeId: regions[regions.length - 1].id };
    });
  }

  mark(mark: Mark): Promise<void> {
    return this.#edit(async (list) => {
      const object = this.objectIn(list);
      if (!object) return list;
      const { box, marks } = this.#cutOf(object);
      const cut = { box, marks: [...marks, mark] };
      const input = { ...cut, image: keep(this.#doc.source.image), runs: object.runs };
      const runs = await this.#doc.runNow('select.correct', input);
      this.#cuts.set(runs, cut);
      return replaced(list, object, runs);
    });
  }

  /** An object from a project or a scan, or one changed with another tool, has only its bounds. */
  #cutOf(object: Region): Cut {
    const cut = this.#cuts.get(object.runs) ?? {
      box: boundsOf(maskOfRegions([object], this.#doc.source)),
      marks: [],
    };
    this.#cuts.set(object.runs, cut);
    return cut;
  }

  async #edit(change: (list: RegionList) => Promise<RegionList>): Promise<void> {
    this.set({ pending: this.state.pending + 1 });
    await editRegions(this.#doc, change);
    this.set({ pending: this.state.pending - 1 });
  }
}

function replaced({ regions }: RegionList, object: Region, runs: Uint32Array): RegionList {
  const next = regions.map((region) => (region === object ? withRuns(region, runs) : region));
  return { regions: next, activeId: object.id };
}

function mostlyShared(a: Box, b: Box): boolean {
  const [shared, ...areas] = [overlap(a, b), a, b].map(({ width, height }) => width * height);
  return shared > Math.max(...areas) / 2;
}
