import { useFit } from '../fit/state.ts';
import { differOnlyInRank, freshnessOf, useDocument, type Freshness } from '../store/document.ts';
import { useLayers } from '../store/layers.ts';
import { previewRank } from './look.ts';

/** How what is drawn stands to the present region and settings. */
export function useDrawnFreshness(): Freshness {
  const result = useLayers((state) => state.result);
  const fitting = useFit((state) => state.progress !== null);
  return useDocument((state) => {
    const drawn = { ...state, result };
    const freshness = freshnessOf(drawn);
    const followsSlider =
      fitting &&
      result?.region === state.region &&
      differOnlyInRank(result.settings, state.settings);
    const standsIn = followsSlider || previewRank(drawn) !== undefined;
    return freshness === 'stale' && standsIn ? 'preview' : freshness;
  });
}
