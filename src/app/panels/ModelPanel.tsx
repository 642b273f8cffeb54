import type { ReactNode } from 'react';
import { setAutomatic } from '../fit/follow.ts';
import { useFit } from '../fit/state.ts';
import { changeSettings, useDocument, type Source } from '../store/document.ts';
import { Checkbox } from '../ui/Checkbox.tsx';
import { Section } from '../ui/Section.tsx';
import { ModelFields } from './ModelFields.tsx';
import { RankControls } from './RankControls.tsx';

const TEXTBOOK =
  'For textbook PCA choose Covariance, or Correlation if the columns differ in units.';

export function ModelPanel({ source }: { source: Source }): ReactNode {
  const settings = useDocument((state) => state.settings);
  const automatic = useFit((state) => state.automatic);
  const { family = 'normal', model = 'simple' } = settings;
  const uncentred = source.kind === 'table' && family === 'normal' && model === 'simple';
  return (
    <Section title="Model">
      <ModelFields
        settings={settings}
        modelHint={uncentred ? TEXTBOOK : undefined}
        onChange={changeSettings}
      />
      <RankControls source={source} />
      <Checkbox label="Refit after each change" checked={automatic} onChange={setAutomatic} />
    </Section>
  );
}
