import type { ReactNode } from 'react';
import type { SettingName } from '../../fpca/settings.ts';
import { AUTOMATIC_FIT } from '../editor/fitter.ts';
import { useDoc, useDocState, useOption } from '../editor/hooks.ts';
import { Checkbox } from '../ui/Checkbox.tsx';
import { Section } from '../ui/Section.tsx';
import { RankControls } from './RankControls.tsx';
import { SettingControl, settingsIn } from './SettingFields.tsx';
import './panels.css';

interface FieldsProps {
  section: 'model' | 'advanced';
  /** In place of the usual hints. */
  hints?: Partial<Record<SettingName, string>>;
}

function Fields({ section, hints }: FieldsProps): ReactNode {
  const doc = useDoc();
  const settings = useDocState((state) => state.settings);
  const fit = useDocState(({ result }) => result?.fits[0].fit);
  const oneChannel = doc.source.read({ x: 0, y: 0 }).values.length === 1;
  const names = settingsIn(section, doc.source).filter((name) => name !== 'colour' || !oneChannel);
  return names.map((name) => (
    <SettingControl
      key={name}
      {...{ name, settings, fit }}
      hint={hints?.[name]}
      onChange={(changes) => doc.changeSettings(changes)}
    />
  ));
}

export function ModelPanel({ hints }: Pick<FieldsProps, 'hints'>): ReactNode {
  const [automatic, setAutomatic] = useOption(AUTOMATIC_FIT);
  return (
    <Section title="Model">
      <Fields section="model" hints={hints} />
      <RankControls />
      <Checkbox label="Refit after each change" checked={automatic} onChange={setAutomatic} />
    </Section>
  );
}

export function AdvancedPanel(): ReactNode {
  return (
    <Section title="Advanced" folded>
      <p className="hint">Empty a field to go back to its default.</p>
      <Fields section="advanced" />
    </Section>
  );
}
