import type { Project } from '../../analysis/project/types.ts';
import { withChanges } from '../../fpca/settings.ts';
import type { Settings } from '../../fpca/types.ts';
import { shownRegions, type DrawnRegion } from '../../region/drawn-regions.ts';
import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { maskOfRegions, namedRegion } from '../../region/named-regions.ts';
import type { ResultLook } from '../../render/paint.ts';
import { createQueue } from '../state/timing.ts';
import { afterEdit, afterRedo, afterUndo, type History } from './history.ts';
import { Options } from './options.ts';
import { appended, samePixels, type Region, type RegionList } from './regions.ts';
import { freshResult, type FitState, type Result } from './result.ts';
import { Scope, type Services } from './scope.ts';
import type { DetailOf, Fitted, Source, SourceClass } from './source.ts';

/** How the document is shown. Nothing here changes a fit. */
export type Display = NonNullable<Project['view']>;

/** What the user chose for fill and scan. Results are worked out again from it. */
export type FillChoices = NonNullable<Project['twoWindows']>;

/** What a document is opened with. */
export interface Contents<S extends Source = Source> {
  source: S;
  regions?: DrawnRegion[] | null;
  /** In place of `regions`: one, which has no name yet. */
  region?: Mask | null;
  settings?: Settings;
  /** The settled fit of this region. */
  fitted?: Fitted<DetailOf<S>> | null;
  display?: Partial<Display>;
  fill?: Partial<FillChoices>;
  /** The region is in no file of the user's, so closing the document would lose it. */
  regionUnsaved?: boolean;
}

export interface DocumentState<Detail = unknown> extends FitState<Detail>, History, RegionList {
  display: Display;
  fill: FillChoices;
  /** The region as a stroke under way has left it. Each change makes a new object of the same data. */
  draft: Mask | null;
  /** Whatever made the last edit, for as long as it may revise it. */
  editedBy: object | null;
  /** The last regions that came from a file of the user's, or went into one. */
  savedRegions: Region[];
}

/** One source, and the work on it. Opening other data makes another document. */
export class OpenDocument<S extends Source = Source> extends Scope<DocumentState<DetailOf<S>>> {
  readonly source: S;
  readonly options: Options;
  readonly #enqueue = createQueue();

  constructor(services: Services, contents: Contents<S>, earlier?: Options) {
    const { source, region: lone, settings = {}, fitted } = contents;
    const regions = appended([], contents.regions ?? (lone ? [namedRegion('Region 1', lone)] : []));
    const region = unionOf(regions, source);
    super(services, {
      region,
      regions,
      activeId: 0,
      settings,
      result: fitted ? { ...fitted, region } : null,
      past: [],
      future: [],
      display: {
        view: null,
        window: null,
        differenceRange: null,
        extent: 'region',
        ...contents.display,
      },
      fill: {
        windows: null,
        subject: 'windows',
        method: 'fill',
        threshold: null,
        ...contents.fill,
      },
      draft: null,
      editedBy: null,
      savedRegions: contents.regionUnsaved ? [] : regions,
    });
    this.source = source;
    this.options = new Options(source, earlier);
    this.options.subscribe(this.changed);
  }

  is<Kind extends Source>(kind: SourceClass<Kind>): this is OpenDocument<Kind> {
    return this.source instanceof kind;
  }

  /** For code that only ever runs on one kind of document. */
  as<Kind extends Source>(kind: SourceClass<Kind>): OpenDocument<Kind> {
    if (this.is(kind)) return this;
    throw new Error(`This cannot be done with this ${this.source.words.whole}.`);
  }

  /** The colours and extent in which the data and its fit are shown. */
  get look(): ResultLook {
    const { window, extent, differenceRange } = this.state.display;
    const { scale } = this.source;
    return { ...scale, window: window ?? scale.window, extent, differenceRange };
  }

  /** For an export, which has waited for the fit. */
  settledResult(): Result<DetailOf<S>> {
    const result = freshResult(this.state);
    if (!result) throw new Error('The fit is out of date. Export once it is done.');
    return result;
  }

  /** A setting given as `undefined` goes back to its default. */
  changeSettings(changes: Settings): void {
    this.set({ settings: withChanges(this.state.settings, changes) });
  }

  changeDisplay(changes: Partial<Display>): void {
    this.set({ display: { ...this.state.display, ...changes } });
  }

  changeFill(changes: Partial<FillChoices>): void {
    this.set({ fill: { ...this.state.fill, ...changes } });
  }

  showResult(result: Result<DetailOf<S>>): void {
    this.set({ result });
  }

  showDraft(draft: Mask | null): void {
    this.set({ draft });
  }

  markRegionSaved(savedRegions = this.state.regions): void {
    this.set({ savedRegions });
  }

  /** Chooses the region that tools add to. */
  activate(activeId: number): void {
    this.set({ activeId });
  }

  /** Edits take effect in the order in which they were asked for, though some wait for a worker. */
  inTurn(edit: () => unknown): Promise<void> {
    return this.#enqueue(() => this.messages.attempt(() => this.signal.aborted || edit()));
  }

  /** Makes these the regions, as a step that can be undone. Says whether a step now stands for it. */
  commitRegions(
    regions: Region[],
    { amend = false, by }: { amend?: boolean; by?: object } = {},
  ): boolean {
    if (this.signal.aborted) return false;
    const { history, stepped } = afterEdit(this.state, { regions }, amend);
    this.#showHistory(history, by);
    return stepped;
  }

  /** Makes a step of the move that took the two windows from `before` to where they are. */
  commitWindows(before: FillChoices['windows'], { by }: { by?: object } = {}): void {
    const { regions, fill, editedBy } = this.state;
    const amend = by !== undefined && by === editedBy;
    const next = { regions, windows: fill.windows };
    const { history, stepped } = afterEdit({ ...this.state, windows: before }, next, amend);
    const { past, future } = history;
    this.set({ past, future, editedBy: stepped && by ? by : null });
  }

  undo(): void {
    this.#showHistory(afterUndo({ ...this.state, windows: this.state.fill.windows }));
  }

  redo(): void {
    this.#showHistory(afterRedo({ ...this.state, windows: this.state.fill.windows }));
  }

  /** A new name or colour leaves `region` the same object, so that no fit starts. */
  #showHistory({ regions, windows, past, future }: History, by?: object): void {
    const { state, source } = this;
    const editedBy = by ?? (regions === state.regions && !windows ? state.editedBy : null);
    const region = samePixels(regions, state.regions) ? state.region : unionOf(regions, source);
    const fill = windows ? { ...state.fill, windows } : state.fill;
    this.set({ region, regions, fill, past, future, editedBy });
  }
}

function unionOf(regions: Region[], size: Size): Mask | null {
  const shown = shownRegions(regions);
  return shown.length > 0 ? maskOfRegions(shown, size) : null;
}

/** Whether closing the document would lose nothing that was drawn. */
export function isRegionSaved({ regions, savedRegions }: DocumentState): boolean {
  return regions === savedRegions || regions.every(({ runs }) => runs.length === 0);
}
