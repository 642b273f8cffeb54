import type { ReactNode } from 'react';
import { setAutomatic } from '../fit/follow.ts';
import { useFit } from '../fit/state.ts';
import { changeSettings, useDocument, type Source } from '../store/document.ts';
import { Checkbox } from '../ui/Checkbox.tsx';
import { Section } from '../ui/Section.tsx';
import { Select } from '../ui/Select.tsx';
import { FAMILIES, MODELS } from './model-choices.ts';
import { RankControls } from './RankControls.tsx';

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
