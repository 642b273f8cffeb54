import { DifferenceLayer, OriginalLayer, ReconstructionLayer } from '../canvas/layers.tsx';
import { RegionLayer } from '../canvas/RegionLayer.tsx';
import type { Pane, View } from '../feature.ts';

const original: Pane = { label: 'Original', Layers: () => <OriginalLayer /> };

const region: Pane = {
  label: 'Region',
  Layers: () => (
    <>
      <OriginalLayer />
      <RegionLayer look="tinted" />
    </>
  ),
};

const reconstruction: Pane = {
  label: 'Reconstruction',
  Layers: () => (
    <>
      <OriginalLayer />
      <ReconstructionLayer />
      <RegionLayer look="spotlight" />
    </>
  ),
};

const difference: Pane = {
  label: 'Difference',
  Layers: () => (
    <>
      <OriginalLayer opacity={0.3} />
      <DifferenceLayer />
    </>
  ),
};

export const basicViews: View[] = [
  { id: 'original', label: 'Original', panes: [original] },
  { id: 'region', label: 'Region', panes: [region] },
  { id: 'reconstruction', label: 'Reconstruction', panes: [reconstruction] },
  { id: 'difference', label: 'Difference', panes: [difference] },
  { id: 'panes', label: 'Four panes', panes: [original, region, reconstruction, difference] },
];
