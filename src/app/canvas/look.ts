import type { ResultLook, Tones } from '../../workers/render/paint.ts';
import { differOnlyInRank, type DocumentState, type Source } from '../store/document.ts';
import { useView } from '../store/view.ts';

export function tonesOf(source: Source): Tones {
  const window = useView.getState().window ?? source.image.window;
  if (source.kind === 'image') return { window };
  return { window, heat: source.logScale ? 'log' : 'linear' };
}

export function lookOf(source: Source): ResultLook {
  const { extent, differenceRange } = useView.getState();
  return { ...tonesOf(source), extent, differenceRange };
}

/** A newly lowered rank can be previewed before any fit, by leaving out the last components. */
export function previewRank({ result, region, settings }: DocumentState): number | undefined {
  const { rank } = settings;
  if (result?.region !== region || typeof rank !== 'number') return undefined;
  if (!differOnlyInRank(result.settings, settings)) return undefined;
  return result.channels.some(({ fit }) => fit.rank > rank) ? rank : undefined;
}
