import type { ReactNode } from 'react';
import { FAMILY_NAMES, familyByName } from '../../fpca/families/index.ts';
import type { ModelName, Settings } from '../../fpca/types.ts';
import { Select, type Choice } from '../ui/Select.tsx';

export const FAMILIES = FAMILY_NAMES.map((value) => ({ value, label: familyByName(value).label }));

const MODELS: Choice<ModelName>[] = [
  { value: 'simple', label: 'Simple (not centred)' },
  { value: 'covariance', label: 'Covariance (centred)' },
  { value: 'correlation', label: 'Correlation (scaled)' },
];

interface Props {
  settings: Settings;
  modelHint?: string;
  onChange: (changes: Settings) => void;
}

export function ModelFields({ settings, modelHint, onChange }: Props): ReactNode {
  const { family = 'normal', model = 'simple' } = settings;
  return (
    <>
      <Select
        label="Family"
        value={family}
        options={FAMILIES}
        onChange={(family) => onChange({ family })}
      />
      <Select
        label="Model"
        value={model}
        options={MODELS}
        hint={modelHint}
        onChange={(model) => onChange({ model })}
      />
    </>
  );
}
