import type { ReactNode } from 'react';
import { topScore } from '../../analysis/scan/scan.ts';
import { DIFFERENCE_PALETTE } from '../../workers/render/palettes.ts';
import { ColourBar } from '../canvas/ColourBar.tsx';
import { OriginalLayer } from '../canvas/layers.tsx';
import { RasterLayer } from '../canvas/RasterLayer.tsx';
import { RegionLayer } from '../canvas/RegionLayer.tsx';
import type { Pane, View } from '../feature.ts';
import type { Source } from '../store/document.ts';
import { FAINT } from '../views/basic.tsx';
import { FindingsLayer, WindowsLayer } from './Outlines.tsx';
import { usePictures } from './pictures.ts';
import { predictedAt, usePrediction } from './prediction.ts';
import { useScan } from './scan.ts';
import { useHandling, useWindows } from './store.ts';

function Original(): ReactNode {
  const painted = useWindows((state) => state.subject !== 'windows');
  return (
    <>
      <OriginalLayer />
      {painted ? <RegionLayer /> : <WindowsLayer />}
    </>
  );
}

function Part({ name }: { name: 'known' | 'prediction' | 'difference' }): ReactNode {
  const raster = usePictures((state) => state.patch?.[name]);
  return (
    <>
      <OriginalLayer opacity={name === 'prediction' ? 1 : FAINT} />
      <RasterLayer raster={raster} />
      <WindowsLayer quiet />
    </>
  );
}

function Unsettled(): ReactNode {
  const working = usePrediction((state) => state.progress !== null);
  const dragging = useHandling((state) => state.dragging);
  const previewed = useWindows((state) => state.subject === 'windows');
  return (
    (working || dragging) && (
      <span className="chip badge">{previewed ? 'Preview' : 'Working…'}</span>
    )
  );
}

function DifferenceBar(): ReactNode {
  const top = usePictures((state) => state.patch?.range);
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
      <RasterLayer raster={useScan((state) => state.done?.scores)} />
      <FindingsLayer />
    </>
  );
}

function ScoreBar(): ReactNode {
  const scan = useScan((state) => state.done?.scan);
  if (!scan) return <span className="chip pane-hint">The scores appear here after a scan</span>;
  return <ColourBar label="Score" palette={DIFFERENCE_PALETTE} range={[0, topScore(scan)]} />;
}

const results: Pane[] = [
  { label: 'Prediction', Layers: () => <Part name="prediction" />, Legend: Unsettled },
  { label: 'Difference', Layers: () => <Part name="difference" />, Legend: DifferenceBar },
];

const common = { appliesTo: (source: Source) => source.kind === 'image', predictedAt };

export const windowsViews: View[] = [
  {
    ...common,
    id: 'fill',
    label: 'Fill',
    panes: [
      { label: 'Original', Layers: Original },
      { label: 'Surroundings', Layers: () => <Part name="known" /> },
      ...results,
    ],
  },
  {
    ...common,
    id: 'scan',
    label: 'Scan',
    panes: [
      { label: 'Original', Layers: Scanned },
      { label: 'Score', Layers: Scores, Legend: ScoreBar },
      ...results,
    ],
  },
];
