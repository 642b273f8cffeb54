import { create } from 'zustand';
import type { ImageFit } from '../../analysis/image/types.ts';
import type { Image } from '../../formats/image.ts';
import type { Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import { watched } from '../commands/watched.ts';
import type { TableSource } from '../table/source.ts';

export interface ImageSource {
  kind: 'image';
  /** The file's name, for the title and for naming exports. */
  name: string;
  image: Image;
  /** What was opened, to read another of its frames from. Never saved: it may name a patient. */
  file?: File;
}

export type Source = ImageSource | TableSource;

/** What a fit is made from. Each part is replaced when it changes, never altered in place. */
export interface FitInput<S extends Source = Source> {
  source: S;
  /** Null while nothing is drawn: then everything is fitted. */
  region: Mask | null;
  settings: Settings;
}

/** A fit with the region that it was made for. A table's has one channel. */
export interface Result extends ImageFit {
  region: Mask | null;
}

export interface DocumentState {
  source: Source | null;
  region: Mask | null;
  settings: Settings;
  result: Result | null;
}

export const useDocument = watched(
  create<DocumentState>(() => ({
    source: null,
    region: null,
    settings: {},
    result: null,
  })),
);

export function hasDocument(): boolean {
  return useDocument.getState().source !== null;
}

export type Freshness = 'none' | 'stale' | 'preview' | 'fresh';

export function freshnessOf({ result, region, settings }: DocumentState): Freshness {
  if (!result) return 'none';
  if (result.region !== region || result.settings !== settings) return 'stale';
  return result.preview ? 'preview' : 'fresh';
}

/** The result, if it is the settled one for the present region and settings. */
export function freshResult(state: DocumentState): Result | null {
  return freshnessOf(state) === 'fresh' ? state.result : null;
}

/** For an export, which has waited for the fit. */
export function settledResult(): Result {
  const result = freshResult(useDocument.getState());
  if (!result) throw new Error('The fit is out of date. Export once it is done.');
  return result;
}

/** Puts a document in place of the present one, without asking. */
export function setDocument(next: Partial<DocumentState>): void {
  useDocument.setState({ ...useDocument.getInitialState(), ...next });
}

/** A setting given as `undefined` goes back to its default. */
export function changeSettings(changes: Settings): void {
  useDocument.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

export function differOnlyInRank(a: Settings, b: Settings): boolean {
  const names = Object.keys({ ...a, ...b }) as (keyof Settings)[];
  return names.every((name) => name === 'rank' || a[name] === b[name]);
}
