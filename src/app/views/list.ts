import { lazy } from 'react';
import type { View } from '../feature.ts';
import { difference, original, reconstruction, region } from './basic.tsx';
import { compareView } from './compare.tsx';
import { splitPane } from './split.tsx';
import './views.css';

export const standardViews: View[] = [
  { id: 'original', label: 'Original', panes: [original] },
  { id: 'region', label: 'Region', panes: [region] },
  { id: 'reconstruction', label: 'Reconstruction', panes: [reconstruction] },
  { id: 'difference', label: 'Difference', panes: [difference] },
  { id: 'split', label: 'Split', panes: [splitPane] },
  { id: 'panes', label: 'Four panes', panes: [original, region, reconstruction, difference] },
  {
    id: 'components',
    label: 'Components',
    appliesTo: (source) => source.kind === 'image',
    Page: lazy(() => import('./ComponentsPage.tsx')),
  },
  compareView,
];
