import type { ReactNode } from 'react';
import type { Pane, View } from '../editor/feature.ts';
import { useDocState, usePart } from '../editor/hooks.ts';
import { DifferenceBar, ValueBar } from './ColourBar.tsx';
import { FitLayers } from './fit-layers.ts';
import { DifferenceLayer, OriginalLayer, ReconstructionLayer } from './layers.tsx';
import { RegionLayer } from './RegionLayer.tsx';
import { splitPane } from './split.tsx';
import { Toolbox } from './toolbox.ts';

/** The opacity of the original where it only gives bearings. */
export const FAINT = 0.35;

/** Not so while it is being selected from. */
function useFaint(): number {
  return usePart(Toolbox, ({ selecting }) => (selecting ? 1 : FAINT));
}

function Original(): ReactNode {
  return (
    <>
      <OriginalLayer />
      <RegionLayer whileEditing />
    </>
  );
}

function Region(): ReactNode {
  return (
    <>
      <OriginalLayer />
      <RegionLayer look="tinted" />
    </>
  );
}

function Reconstruction(): ReactNode {
  const inRegion = useDocState((state) => state.display.extent === 'region');
  const drawn = usePart(FitLayers, (state) => state.reconstruction !== null);
  const faint = useFaint();
  // Either way, what the model does not cover is dimmed, and cannot pass for its work.
  return (
    <>
      <OriginalLayer opacity={drawn && !inRegion ? faint : 1} />
      <ReconstructionLayer />
      <RegionLayer look={inRegion ? 'spotlight' : 'outline'} />
    </>
  );
}

function Difference(): ReactNode {
  return (
    <>
      <OriginalLayer opacity={useFaint()} />
      <DifferenceLayer />
      <RegionLayer whileEditing />
    </>
  );
}

const original: Pane = { label: 'Original', Layers: Original, Legend: ValueBar };
const region: Pane = { label: 'Region', Layers: Region, Legend: ValueBar };
const reconstruction: Pane = {
  label: 'Reconstruction',
  Layers: Reconstruction,
  Legend: ValueBar,
};
const difference: Pane = { label: 'Difference', Layers: Difference, Legend: DifferenceBar };

/** The views that suit any document. */
export const STANDARD_VIEWS: View[] = [
  { id: 'original', label: 'Original', panes: [original] },
  { id: 'region', label: 'Region', panes: [region] },
  { id: 'reconstruction', label: 'Reconstruction', panes: [reconstruction] },
  { id: 'difference', label: 'Difference', panes: [difference] },
  { id: 'split', label: 'Split', panes: [splitPane] },
  { id: 'panes', label: 'Four panes', panes: [original, region, reconstruction, difference] },
];
