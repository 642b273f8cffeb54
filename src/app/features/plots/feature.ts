import { lazy } from 'react';
import { TableSource } from '../../documents/table/source.ts';
import type { Feature } from '../../editor/feature.ts';

export const plotsFeature: Feature = {
  only: TableSource,
  views: [{ id: 'plots', label: 'Plots', Page: lazy(() => import('./PlotsPage.tsx')) }],
};
