import { useEffect, type ReactNode } from 'react';
import { DifferenceBar } from '../canvas/ColourBar.tsx';
import { DifferenceLayer, OriginalLayer, ReconstructionLayer } from '../canvas/layers.tsx';
import { lookOf } from '../canvas/look.ts';
import { RasterLayer } from '../canvas/RasterLayer.tsx';
import type { View } from '../feature.ts';
import { highestRank } from '../fit/describe.ts';
import { freshResult, useDocument } from '../store/document.ts';
import { useLayers } from '../store/layers.ts';
import { useView } from '../store/view.ts';
import { formatPercent, formatValue } from '../ui/format.ts';
import { attempt } from '../ui/notices.ts';
import { FAINT } from './basic.tsx';
import { clearComparison, drawComparison, fitComparison, useComparison } from './comparison.ts';

/** Below this relative gap, the two errors are the same but for rounding. */
const SAME = 5e-4;

const pooled = (channels: { rmse: number }[]): number =>
  Math.hypot(...channels.map(({ rmse }) => rmse)) / Math.sqrt(channels.length);

/** Keeps the comparison in step with the result and the display, while it is on show. */
function useLiveComparison(): void {
  const source = useDocument((state) => state.source);
  const result = useDocument(freshResult);
  const ordinary = useComparison((state) => state.ordinary);
  const layer = useLayers((state) => state.difference);

  useEffect(() => {
    if (!source || !result) return;
    const controller = new AbortController();
    void attempt(() => fitComparison(source, result, controller.signal));
    return () => {
      controller.abort();
      clearComparison();
    };
  }, [source, result]);

  // A new difference layer means a new look, which both methods must share.
  useEffect(() => {
    if (!source || !result || !ordinary || !layer) return;
    const controller = new AbortController();
    const differenceRange =
      useView.getState().differenceRange ?? useLayers.getState().automaticRange;
    const look = { ...lookOf(source), differenceRange };
    void attempt(() => drawComparison(source, result, look, controller.signal));
    return () => controller.abort();
  }, [source, result, ordinary, layer]);
}

function FlexibleError(): ReactNode {
  const result = useDocument(freshResult);
  if (!result) return null;
  const rmse = pooled(result.channels.map(({ fit }) => fit));
  return (
    <p className="chip verdict">
      RMSE <b>{formatValue(rmse)}</b> at rank {highestRank(result)}
    </p>
  );
}

function OrdinaryError(): ReactNode {
  useLiveComparison();
  const result = useDocument(freshResult);
  const ordinary = useComparison((state) => state.ordinary);
  if (!result) return null;
  if (!ordinary) return <p className="chip verdict">Fitting the rectangle…</p>;
  const rmse = pooled(ordinary);
  const gap = rmse / pooled(result.channels.map(({ fit }) => fit)) - 1;
  const verdict = `${formatPercent(Math.abs(gap))} ${gap > 0 ? 'higher' : 'lower'}`;
  return (
    <p className="chip verdict">
      RMSE <b>{formatValue(rmse)}</b>
      <span className="if-room"> in the region</span>
      {Number.isFinite(gap) && `, ${Math.abs(gap) < SAME ? 'no different' : verdict}`}
    </p>
  );
}

function OrdinaryLayer({ name }: { name: 'reconstruction' | 'difference' }): ReactNode {
  return <RasterLayer raster={useComparison(({ drawn }) => drawn?.[name])} />;
}

const overOriginal = (layer: ReactNode) => (): ReactNode => (
  <>
    <OriginalLayer opacity={FAINT} />
    {layer}
  </>
);

export const compareView: View = {
  id: 'compare',
  label: 'Versus PCA',
  appliesTo: (source) => source.kind === 'image',
  panes: [
    {
      label: 'Flexible PCA',
      Layers: overOriginal(<ReconstructionLayer />),
      Legend: FlexibleError,
    },
    {
      label: 'PCA of the rectangle',
      Layers: overOriginal(<OrdinaryLayer name="reconstruction" />),
      Legend: OrdinaryError,
    },
    { label: 'Difference', Layers: overOriginal(<DifferenceLayer />), Legend: DifferenceBar },
    {
      label: 'Difference',
      Layers: overOriginal(<OrdinaryLayer name="difference" />),
      Legend: DifferenceBar,
    },
  ],
};
