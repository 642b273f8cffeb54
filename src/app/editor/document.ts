import type { Project } from '../../analysis/project/types.ts';
import { withChanges } from '../../fpca/settings.ts';
import type { Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { ResultLook } from '../../render/paint.ts';
import { createQueue } from '../state/timing.ts';
import { afterEdit, afterRedo, afterUndo, type History } from './history.ts';
import { Options } from './options.ts';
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
  region?: Mask | null;
  settings?: Settings;
  /** The settled fit of this region. */
  fitted?: Fitted<DetailOf<S>> | null;
  display?: Partial<Display>;
  fill?: Partial<FillChoices>;
  /** The region is in no file of the user's, so closing the document would lose it. */
  regionUnsaved?: boolean;
}

export interface DocumentState<Detail = unknown> extends FitState<Detail>, History {
  display: Display;
  fill: FillChoices;
  /** The region as a stroke under way has left it. Each change makes a new object of the same data. */
  draft: Mask | null;
  /** Whatever made the last edit, for as long as it may revise it. */
  editedBy: object | null;
  /** The last region that came from a file of the user's, or went into one. */
  savedRegion: Mask | null;
}

/** One source, and the work on it. Opening other data makes another document. */
export class OpenDocument<S extends Source = Source> extends Scope<DocumentState<DetailOf<S>>> {
  readonly source: S;
  readonly options: Options;
  readonly #enqueue = createQueue();

  constructor(services: Services, contents: Contents<S>, earlier?: Options) {
    const { source, region = null, settings = {}, fitted } = contents;
    super(services, {
      region,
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
      savedRegion: contents.regionUnsaved ? null : region,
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

  markRegionSaved(savedRegion = this.state.region): void {
    this.set({ savedRegion });
  }

  /** Edits take effect in the order in which they were asked for, though some wait for a worker. */
  inTurn(edit: () => unknown): Promise<void> {
    return this.#enqueue(() => this.messages.attempt(() => this.signal.aborted || edit()));
  }

  /** Makes `region` the region, as a step that can be undone. Says whether a step now stands for it. */
  commitRegion(
    region: Mask | null,
    { amend = false, by }: { amend?: boolean; by?: object } = {},
  ): boolean {
    if (this.signal.aborted) return false;
    const { history, stepped } = afterEdit(this.state, region, this.source, amend);
    this.#showHistory(history, by);
    if (region && !history.region) {
      this.messages.notify(
        `Nothing is left of the region, so the whole ${this.source.words.whole} is used.`,
      );
    }
    return stepped;
  }

  undo(): void {
    this.#showHistory(afterUndo(this.state, this.source));
  }

  redo(): void {
    this.#showHistory(afterRedo(this.state, this.source));
  }

  #showHistory({ region, past, future }: History, by?: object): void {
    const editedBy = by ?? (region === this.state.region ? this.state.editedBy : null);
    this.set({ region, past, future, editedBy });
  }
}

/** Whether closing the document would lose nothing that was drawn. */
export function isRegionSaved({ region, savedRegion }: DocumentState): boolean {
  return region === null || region === savedRegion;
}
