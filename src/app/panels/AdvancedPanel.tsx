import type { ComponentProps, ReactNode } from 'react';
import { useDoc, useDocState } from '../editor/hooks.ts';
import { formatValue } from '../ui/format.ts';
import { NumberField } from '../ui/NumberField.tsx';
import { Section } from '../ui/Section.tsx';
import { DEFAULT_MAX_RANK } from './RankControls.tsx';

type Name = 'tether' | 'maxRank' | 'referenceRank' | 'dispersion' | 'penalty' | 'starts' | 'seed';
type Props = { name: Name } & Omit<ComponentProps<typeof NumberField>, 'value' | 'onChange'>;

function Setting({ name, ...field }: Props): ReactNode {
  const doc = useDoc();
  const value = useDocState((state) => state.settings[name]);
  return (
    <NumberField
      {...field}
      value={value === 'auto' ? undefined : value}
      onChange={(typed) => doc.changeSettings({ [name]: typed })}
      onClear={() => doc.changeSettings({ [name]: undefined })}
    />
  );
}

const automatic = (value?: number | null): string =>
  typeof value === 'number' ? `Automatic: ${formatValue(value)}` : 'Automatic';

export function AdvancedPanel(): ReactNode {
  const fit = useDocState(({ result }) => result?.fits[0].fit);
  const rank = useDocState(({ settings }) => settings.rank ?? 'bic');
  const penalised = rank === 'bic' || rank === 'aic';
  return (
    <Section title="Advanced" folded>
      <p className="hint">Empty a field to go back to its default.</p>
      <Setting
        name="tether"
        label="Tether"
        hint="How firmly the model is held to plausible values outside the region, from 0 to 1. At 0 the fit is the paper's, and may run wild out there."
        placeholder={automatic(fit?.tether)}
        min={0}
        max={1}
        step="any"
      />
      <Setting
        name="maxRank"
        label="Highest rank"
        hint="The search for a rank, and the slider, stop here."
        placeholder={String(DEFAULT_MAX_RANK)}
        min={1}
      />
      <Setting
        name="referenceRank"
        label="Reference rank"
        hint="BIC and AIC take what this rank leaves unexplained to be noise. A higher one tends to choose more components."
        placeholder={automatic(fit?.referenceRank)}
        min={1}
        disabled={!penalised}
      />
      <Setting
        name="dispersion"
        label="Dispersion"
        hint="The variance of the noise, if you know it. It takes the place of the reference rank."
        placeholder={automatic(fit?.dispersion)}
        min={0}
        step="any"
        disabled={!penalised}
      />
      <Setting
        name="penalty"
        label="Penalty"
        hint="What each stored number must earn. A higher penalty chooses fewer components."
        placeholder={rank === 'aic' ? '2' : automatic(fit && Math.log(fit.cells))}
        min={0}
        step="any"
        disabled={!penalised}
      />
      <Setting
        name="starts"
        label="Extra starts"
        hint="Also fits from this many random starts, and keeps the best. Each takes as long again."
        placeholder="0"
        min={0}
        max={100}
      />
      <Setting
        name="seed"
        label="Seed"
        hint="Decides the random starts and the splits of cross-validation."
        placeholder="1"
        min={0}
      />
    </Section>
  );
}
