import type { ReactNode } from 'react';
import type { View } from '../feature.ts';
import { useFit } from '../fit/state.ts';
import type { Freshness } from '../store/document.ts';
import { useDrawing } from '../store/layers.ts';
import { Boundary } from '../ui/Boundary.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useDrawnFreshness } from './drawn-freshness.ts';
import { Panes } from './Panes.tsx';

const BADGES: Partial<Record<Freshness, string>> = { stale: 'Out of date', preview: 'Preview' };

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
