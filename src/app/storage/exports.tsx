import { MODEL_EXTENSION, PROJECT_EXTENSION } from '../../formats/project/signature.ts';
import type { ExportItem } from '../feature.ts';
import { ModelSize } from './ModelSize.tsx';
import { modelBytes, projectBytes } from './project-files.ts';

export const PROJECT_EXPORTS: ExportItem[] = [
  {
    group: 'To open again',
    label: 'Project',
    detail: `${PROJECT_EXTENSION}: data, region, settings and result`,
    make: async () => ({ name: PROJECT_EXTENSION, data: await projectBytes() }),
  },
  {
    group: 'To open again',
    label: 'Model',
    detail: (
      <>
        {MODEL_EXTENSION}: region and factors
        <ModelSize />
      </>
    ),
    needsResult: true,
    make: async () => ({ name: MODEL_EXTENSION, data: await modelBytes() }),
  },
];
