import type { ReactNode } from 'react';
import { ModelFields } from '../panels/ModelFields.tsx';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { changeBatchSettings } from './run.ts';
import { useBatch } from './store.ts';

export function BatchSettings(): ReactNode {
  const settings = useBatch((state) => state.settings);
  const { rank = 'bic' } = settings;
  const fixed = typeof rank === 'number';
  return (
    <div className="batch-settings">
      <ModelFields settings={settings} onChange={changeBatchSettings} />
      <NumberField
        label="Rank"
        min={1}
        value={fixed ? rank : undefined}
        placeholder={`By ${fixed ? 'BIC' : rank.toUpperCase()}`}
        onChange={(rank) => changeBatchSettings({ rank })}
        onClear={() => changeBatchSettings({ rank: undefined })}
      />
    </div>
  );
}

/** Says so if the batch took settings from the editor that have no control here. */
export function InheritedSettings(): ReactNode {
  const names = Object.entries(useBatch((state) => state.settings))
    .filter(([name, value]) => value !== undefined && !['family', 'model', 'rank'].includes(name))
    .map(([name]) => name);
  if (names.length === 0) return null;
  const reset = (): void =>
    changeBatchSettings(Object.fromEntries(names.map((name) => [name, undefined])));
  return (
    <Notice>
      <div className="batch-inherited">
        The advanced settings are those that the editor had when this batch began.
        <Button label="Use the defaults" onClick={reset} />
      </div>
    </Notice>
  );
}
