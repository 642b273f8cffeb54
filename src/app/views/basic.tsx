import type { ReactNode } from 'react';
import { DifferenceBar, ValueBar } from '../canvas/ColourBar.tsx';
import { DifferenceLayer, OriginalLayer, ReconstructionLayer } from '../canvas/layers.tsx';
import { RegionLayer } from '../canvas/RegionLayer.tsx';
import type { Pane } from '../feature.ts';
import { useLayers } from '../store/layers.ts';
import { useView } from '../store/view.ts';

/** The opacity of the original where it only gives bearings. */
export const FAINT = 0.35;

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
  const inRegion = useView((state) => state.extent === 'region');
  const drawn = useLayers((state) => state.reconstruction !== null);
  // Either way, what the model does not cover is dimmed, and cannot pass for its work.
  return (
    <>
      <OriginalLayer opacity={drawn && !inRegion ? FAINT : 1} />
      <ReconstructionLayer />
      <RegionLayer look={inRegion ? 'spotlight' : 'outline'} />
    </>
  );
}

function Difference(): ReactNode {
  return (
    <>
      <OriginalLayer opacity={FAINT} />
      <DifferenceLayer />
      <RegionLayer whileEditing />
    </>
  );
}

export const original: Pane = { label: 'Original', Layers: Original, Legend: ValueBar };
export const region: Pane = { label: 'Region', Layers: Region, Legend: ValueBar };
export const reconstruction: Pane = {
  label: 'Reconstruction',
  Layers: Reconstruction,
  Legend: ValueBar,
};
export const difference: Pane = { label: 'Difference', Layers: Difference, Legend: DifferenceBar };
