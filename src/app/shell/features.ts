import { imageFeature } from '../documents/image/feature.ts';
import { cohortFeature, stackFeature, stackPanelFeature } from '../documents/stack/feature.tsx';
import { tableFeature } from '../documents/table/feature.ts';
import type { OpenDocument } from '../editor/document.ts';
import type { Feature } from '../editor/feature.ts';
import { batchFeature } from '../features/batch/feature.tsx';
import { fillFeature } from '../features/fill/feature.ts';
import { offlineFeature } from '../features/offline/feature.ts';
import { plotsFeature } from '../features/plots/feature.ts';
import { projectsFeature } from '../features/projects/feature.ts';
import { regionFeature } from '../features/region/feature.ts';
import { selectFeature } from '../features/select/feature.ts';
import { toolsFeature } from '../features/tools/feature.ts';

/** In the order of their tabs, panels and buttons. Of two commands on one key, the first wins. */
export const FEATURES: Feature[] = [
  toolsFeature,
  stackPanelFeature,
  selectFeature,
  regionFeature,
  imageFeature,
  plotsFeature,
  tableFeature,
  stackFeature,
  cohortFeature,
  fillFeature,
  batchFeature,
  projectsFeature,
  offlineFeature,
];

export function featuresOf(doc: OpenDocument): Feature[] {
  return FEATURES.filter(({ only }) => !only || doc.is(only));
}
