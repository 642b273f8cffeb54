import { SETTINGS } from '../../fpca/settings.ts';
import type { Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { Fitted } from './source.ts';

/** A fit with the region that it was made for. */
export interface Result<Detail = unknown> extends Fitted<Detail> {
  region: Mask | null;
}

/** A result beside the present region and settings. Each is replaced when it changes, never altered. */
export interface FitState<Detail = unknown> {
  /** The union of the regions that are shown. Null if there are none: then everything is fitted. */
  region: Mask | null;
  settings: Settings;
  result: Result<Detail> | null;
}

export type Freshness = 'none' | 'stale' | 'preview' | 'fresh';

export function freshnessOf({ result, region, settings }: FitState): Freshness {
  if (!result) return 'none';
  if (result.region !== region || result.settings !== settings) return 'stale';
  return result.preview ? 'preview' : 'fresh';
}

/** The result, if it is the settled one for the present region and settings. */
export function freshResult<Detail>(state: FitState<Detail>): Result<Detail> | null {
  return freshnessOf(state) === 'fresh' ? state.result : null;
}

export function differOnlyInRank(a: Settings, b: Settings): boolean {
  const names = Object.keys({ ...a, ...b }) as (keyof Settings)[];
  return names.every((name) => name === 'rank' || SETTINGS[name]?.isTarget || a[name] === b[name]);
}

/** A newly lowered rank can be previewed before any fit, by leaving out the last components. */
export function previewRank({ result, region, settings }: FitState): number | undefined {
  const { rank } = settings;
  if (result?.region !== region || typeof rank !== 'number') return undefined;
  if (!differOnlyInRank(result.settings, settings)) return undefined;
  return result.fits.some(({ fit }) => fit.rank > rank) ? rank : undefined;
}

export function highestRank({ fits }: Result): number {
  return Math.max(...fits.map(({ fit }) => fit.rank));
}
