import type { ReactNode } from 'react';
import { FAMILIES, MODELS } from '../panels/model-choices.ts';
import { NumberField } from '../ui/NumberField.tsx';
import { Select } from '../ui/Select.tsx';
import { changeBatchSettings } from './run.ts';
import { useBatch } from './store.ts';

export function BatchSettings(): ReactNode {
  const { family = 'normal', model = 'simple', rank = 'bic' } = useBatch((state) => state.settings);
  const fixed = typeof rank === 'number';
  return (
    <div className="batch-settings">
      <Select
        label="Family"
        value={family}
        options={FAMILIES}
        onChange={(family) => changeBatchSettings({ family })}
      />
      <Select
        label="Model"
        value={model}
        options={MODELS}
        onChange={(model) => changeBatchSettings({ model })}
      />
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
