import type { ReactNode } from 'react';
import { FAMILY_NAMES, familyByName } from '../../fpca/families/index.ts';
import type { ModelName } from '../../fpca/types.ts';
import { setAutomatic } from '../fit/follow.ts';
import { useFit } from '../fit/state.ts';
import { changeSettings, useDocument, type Source } from '../store/document.ts';
import { Checkbox } from '../ui/Checkbox.tsx';
import { Section } from '../ui/Section.tsx';
import { Select, type Choice } from '../ui/Select.tsx';
import { RankControls } from './RankControls.tsx';

const FAMILIES = FAMILY_NAMES.map((value) => ({ value, label: familyByName(value).label }));

const MODELS: Choice<ModelName>[] = [
  { value: 'simple', label: 'Simple (not centred)' },
  { value: 'covariance', label: 'Covariance (centred)' },
  { value: 'correlation', label: 'Correlation (scaled)' },
];

export function ModelPanel({ source }: { source: Source }): ReactNode {
  const { family = 'normal', model = 'simple' } = useDocument((state) => state.settings);
  const automatic = useFit((state) => state.automatic);
  return (
    <Section title="Model">
      <Select
        label="Family"
        value={family}
        options={FAMILIES}
        onChange={(family) => changeSettings({ family })}
      />
      <Select
        label="Model"
        value={model}
        options={MODELS}
        onChange={(model) => changeSettings({ model })}
      />
      <RankControls source={source} />
      <Checkbox label="Refit after each change" checked={automatic} onChange={setAutomatic} />
    </Section>
  );
}
