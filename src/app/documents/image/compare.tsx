import { useEffect, type ReactNode } from 'react';
import { DifferenceBar } from '../../canvas/ColourBar.tsx';
import { FitLayers } from '../../canvas/fit-layers.ts';
import {
  DifferenceLayer,
  MipmapLayer,
  OriginalLayer,
  ReconstructionLayer,
} from '../../canvas/layers.tsx';
import { FAINT } from '../../canvas/views.tsx';
import type { View } from '../../editor/feature.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { freshResult, highestRank } from '../../editor/result.ts';
import { formatPercent, formatValue } from '../../ui/format.ts';
import { Comparison } from './comparison.ts';

/** Below this relative gap, the two errors are the same but for rounding. */
const SAME = 5e-4;

const pooled = (channels: { rmse: number }[]): number =>
  Math.hypot(...channels.map(({ rmse }) => rmse)) / Math.sqrt(channels.length);

/** Keeps the comparison in step with the result and the display, while it is on show. */
function useLiveComparison(): void {
  const doc = useDoc();
  const result = useDocState(freshResult);
  const ordinary = usePart(Comparison, (state) => state.ordinary);
  const layer = usePart(FitLayers, (state) => state.difference);

  useEffect(() => {
    if (!result) return;
    const controller = new AbortController();
    void doc.messages.attempt(() => doc.part(Comparison).fit(result, controller.signal));
    return () => {
      controller.abort();
      doc.part(Comparison).clear();
    };
  }, [doc, result]);

  // A new difference layer means a new look, which both methods must share.
  useEffect(() => {
    if (!result || !ordinary || !layer) return;
    const controller = new AbortController();
    void doc.messages.attempt(() => doc.part(Comparison).draw(result, controller.signal));
    return () => controller.abort();
  }, [doc, result, ordinary, layer]);
}

function FlexibleError(): ReactNode {
  const result = useDocState(freshResult);
  if (!result) return null;
  const rmse = pooled(result.fits.map(({ fit }) => fit));
  return (
    <p className="chip verdict">
      RMSE <b>{formatValue(rmse)}</b> at rank {highestRank(result)}
    </p>
  );
}

function OrdinaryError(): ReactNode {
  useLiveComparison();
  const result = useDocState(freshResult);
  const ordinary = usePart(Comparison, (state) => state.ordinary);
  if (!result) return null;
  if (!ordinary) return <p className="chip verdict">Fitting the rectangle…</p>;
  const rmse = pooled(ordinary);
  const gap = rmse / pooled(result.fits.map(({ fit }) => fit)) - 1;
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
  return <MipmapLayer mipmap={usePart(Comparison, ({ drawn }) => drawn?.[name])} />;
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
