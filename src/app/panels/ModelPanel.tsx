import type { ReactNode } from 'react';
import { AUTOMATIC_FIT } from '../editor/fitter.ts';
import { useDoc, useDocState, useOption } from '../editor/hooks.ts';
import { Checkbox } from '../ui/Checkbox.tsx';
import { Section } from '../ui/Section.tsx';
import { ModelFields } from './ModelFields.tsx';
import { RankControls } from './RankControls.tsx';
import './panels.css';

export function ModelPanel({ modelHint }: { modelHint?: string }): ReactNode {
  const doc = useDoc();
  const settings = useDocState((state) => state.settings);
  const [automatic, setAutomatic] = useOption(AUTOMATIC_FIT);
  return (
    <Section title="Model">
      <ModelFields
        settings={settings}
        modelHint={modelHint}
        onChange={(changes) => doc.changeSettings(changes)}
      />
      <RankControls />
      <Checkbox label="Refit after each change" checked={automatic} onChange={setAutomatic} />
    </Section>
  );
}
