import { FAMILY_NAMES, familyByName } from '../../fpca/families/index.ts';
import type { ModelName } from '../../fpca/types.ts';
import type { Choice } from '../ui/Select.tsx';

export const FAMILIES = FAMILY_NAMES.map((value) => ({ value, label: familyByName(value).label }));

export const MODELS: Choice<ModelName>[] = [
  { value: 'simple', label: 'Simple (not centred)' },
  { value: 'covariance', label: 'Covariance (centred)' },
  { value: 'correlation', label: 'Correlation (scaled)' },
];
