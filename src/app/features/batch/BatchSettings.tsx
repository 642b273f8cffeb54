import type { ReactNode } from 'react';
import { useEditor } from '../../editor/hooks.ts';
import { SettingControl, settingsIn } from '../../panels/SettingFields.tsx';
import { useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { NumberField } from '../../ui/NumberField.tsx';
import { Batch } from './batch.ts';

export function BatchSettings(): ReactNode {
  const batch = useEditor().part(Batch);
  const settings = useStore(batch, (state) => state.settings);
  const { rank = 'bic' } = settings;
  const fixed = typeof rank === 'number';
  return (
    <div className="batch-settings">
      {settingsIn('model').map((name) => (
        <SettingControl
          key={name}
          name={name}
          settings={settings}
          onChange={(changes) => batch.changeSettings(changes)}
        />
      ))}
      <NumberField
        label="Rank"
        min={1}
        value={fixed ? rank : undefined}
        placeholder={`By ${fixed ? 'BIC' : rank.toUpperCase()}`}
        onChange={(rank) => batch.changeSettings({ rank })}
        onClear={() => batch.changeSettings({ rank: undefined })}
      />
    </div>
  );
}

/** Says so if the batch took settings from the editor that have no control here. */
export function InheritedSettings(): ReactNode {
  const batch = useEditor().part(Batch);
  const names = Object.entries(useStore(batch, (state) => state.settings))
    .filter(
      ([name, value]) => value !== undefined && ![...settingsIn('model'), 'rank'].includes(name),
    )
    .map(([name]) => name);
  if (names.length === 0) return null;
  const reset = (): void =>
    batch.changeSettings(Object.fromEntries(names.map((name) => [name, undefined])));
  return (
    <Notice>
      <div className="batch-inherited">
        The advanced settings are those that the editor had when this batch began.
        <Button label="Use the defaults" onClick={reset} />
      </div>
    </Notice>
  );
}
