import type { ReactNode } from 'react';
import { topScore } from '../../../analysis/scan/scan.ts';
import { DIFFERENCE_PALETTE } from '../../../render/palettes.ts';
import { ColourBar } from '../../canvas/ColourBar.tsx';
import { MipmapLayer, OriginalLayer } from '../../canvas/layers.tsx';
import { RegionLayer } from '../../canvas/RegionLayer.tsx';
import { FAINT } from '../../canvas/views.tsx';
import type { Pane, View } from '../../editor/feature.ts';
import { useDocState, usePart } from '../../editor/hooks.ts';
import { FindingsLayer, WindowsLayer } from './Outlines.tsx';
import { Predictor } from './predictor.ts';
import { Scanner } from './scanner.ts';

function Original(): ReactNode {
  const painted = useDocState((state) => state.fill.subject !== 'windows');
  return (
    <>
      <OriginalLayer />
      {painted ? <RegionLayer /> : <WindowsLayer />}
    </>
  );
}

function Part({ name }: { name: 'known' | 'prediction' | 'difference' }): ReactNode {
  const mipmap = usePart(Predictor, (state) => state.drawn?.[name]);
  return (
    <>
      <OriginalLayer opacity={name === 'prediction' ? 1 : FAINT} />
      <MipmapLayer mipmap={mipmap} />
      <WindowsLayer quiet />
    </>
  );
}

function Unsettled(): ReactNode {
  const working = usePart(Predictor, (state) => state.progress !== null);
  const dragging = usePart(Predictor, (state) => state.dragging);
  const previewed = useDocState((state) => state.fill.subject === 'windows');
  return (
    (working || dragging) && (
      <span className="chip badge">{previewed ? 'Preview' : 'Working…'}</span>
    )
  );
}

function DifferenceBar(): ReactNode {
  const top = usePart(Predictor, (state) => state.drawn?.range);
  return (
    top && <ColourBar label="Absolute difference" palette={DIFFERENCE_PALETTE} range={[0, top]} />
  );
}

function Scanned(): ReactNode {
  return (
    <>
      <OriginalLayer />
      <RegionLayer look="spotlight" />
      <WindowsLayer />
    </>
  );
}

function Scores(): ReactNode {
  return (
    <>
      <OriginalLayer opacity={FAINT} />
      <MipmapLayer mipmap={usePart(Scanner, (state) => state.done?.scores)} />
      <FindingsLayer />
    </>
  );
}

function ScoreBar(): ReactNode {
  const scan = usePart(Scanner, (state) => state.done?.scan);
  if (!scan) return <span className="chip pane-hint">The scores appear here after a scan</span>;
  return <ColourBar label="Score" palette={DIFFERENCE_PALETTE} range={[0, topScore(scan)]} />;
}

const results: Pane[] = [
  { label: 'Prediction', Layers: () => <Part name="prediction" />, Legend: Unsettled },
  { label: 'Difference', Layers: () => <Part name="difference" />, Legend: DifferenceBar },
];

const predictedAt: View['predictedAt'] = (doc, pixel) => doc.part(Predictor).valuesAt(pixel);

export const fillViews: View[] = [
  {
    predictedAt,
    id: 'fill',
    label: 'Fill in',
    panes: [
      { label: 'Original', Layers: Original },
      { label: 'Surroundings', Layers: () => <Part name="known" /> },
      ...results,
    ],
  },
  {
    predictedAt,
    id: 'scan',
    label: 'Scan',
    panes: [
      { label: 'Original', Layers: Scanned },
      { label: 'Score', Layers: Scores, Legend: ScoreBar },
      ...results,
    ],
  },
];
