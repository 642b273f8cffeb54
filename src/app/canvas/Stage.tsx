import type { ReactNode } from 'react';
import type { View } from '../feature.ts';
import { useFit } from '../fit/state.ts';
import { differOnlyInRank, freshnessOf, useDocument, type Freshness } from '../store/document.ts';
import { useDrawing, useLayers } from '../store/layers.ts';
import { Boundary } from '../ui/Boundary.tsx';
import { Notice } from '../ui/Notice.tsx';
import { previewRank } from './look.ts';
import { Panes } from './Panes.tsx';

const BADGES: Partial<Record<Freshness, string>> = { stale: 'Out of date', preview: 'Preview' };

/** How what is drawn stands to the present region and settings. */
function useDrawnFreshness(): Freshness {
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

export function Stage({ view }: { view: View }): ReactNode {
  const freshness = useDrawnFreshness();
  const drawing = useDrawing((count) => count > 0);
  const error = useFit((state) => state.error);
  const badge = !view.predictedAt && BADGES[freshness];
  return (
    <div className="stage" data-result={freshness} aria-busy={drawing}>
      <Boundary key={'panes' in view ? 'panes' : view.id}>
        {'panes' in view ? (
          <Panes panes={view.panes} />
        ) : (
          <section className="page" aria-label={view.label} tabIndex={0}>
            <view.Page />
          </section>
        )}
      </Boundary>
      {badge && <span className="chip badge">{badge}</span>}
      {error && <Notice tone="error">{error}</Notice>}
    </div>
  );
}
