import { useState, type ReactNode } from 'react';
import { resolveSettings } from '../../fpca/settings.ts';
import type { Criterion } from '../../fpca/types.ts';
import { shownRegions } from '../../region/drawn-regions.ts';
import { useDoc, useDocState } from '../editor/hooks.ts';
import { differOnlyInRank, freshResult, highestRank, type Result } from '../editor/result.ts';
import { NumberField } from '../ui/NumberField.tsx';
import { Select, type Choice } from '../ui/Select.tsx';
import { Slider } from '../ui/Slider.tsx';
import { CriterionCurve } from './CriterionCurve.tsx';
import { rankReason } from './rank-reason.ts';
import { settingsIn, wordsOf } from './SettingFields.tsx';

type Target = 'targetPsnr' | 'targetExplained';

const TARGETS: Record<
  Target,
  { label: string; unit: string; initial: number; per: number; max: number }
> = {
  targetPsnr: { label: 'Reach a PSNR', unit: 'PSNR, dB', initial: 30, per: 1, max: 200 },
  targetExplained: {
    label: 'Explain a share',
    unit: 'Explained, %',
    initial: 95,
    per: 100,
    max: 99.999,
  },
};
const TARGET_NAMES = Object.keys(TARGETS) as Target[];

const DEFAULT_MAX_RANK = resolveSettings({}).maxRank;

/** The last result whose rank a criterion chose. It outlasts a move of the slider, as a guide. */
function useSearch(): { search: Result; stale: boolean } | null {
  const { source } = useDoc();
  const result = useDocState((state) => state.result);
  const region = useDocState((state) => state.region);
  const settings = useDocState((state) => state.settings);
  const [last, setLast] = useState({ source, search: null as Result | null });
  const searched = result && result.fits[0].fit.curve.length > 1 ? result : null;
  const search = searched ?? (last.source === source ? last.search : null);
  if (last.source !== source || last.search !== search) setLast({ source, search });
  if (!search) return null;
  const holds = search.region === region && differOnlyInRank(search.settings, settings);
  if (typeof settings.rank === 'number') return holds ? { search, stale: false } : null;
  return { search, stale: !holds || (search.settings.rank ?? 'bic') !== (settings.rank ?? 'bic') };
}

function TargetField({ target, value }: { target: Target; value: number }): ReactNode {
  const doc = useDoc();
  const { unit, per, max } = TARGETS[target];
  return (
    <NumberField
      label={unit}
      value={Number((per * value).toPrecision(10))}
      min={1}
      max={max}
      step="any"
      onChange={(typed) => doc.changeSettings({ [target]: typed / per })}
    />
  );
}

/** A preview has no reason of its own, so the last one stays, and the panel does not jump. */
function Reason(): ReactNode {
  const settled = useDocState(freshResult);
  const [last, setLast] = useState(settled);
  if (settled && settled !== last) setLast(settled);
  const reason =
    last &&
    rankReason(
      last.fits.map(({ fit }) => fit),
      last.settings,
    );
  return (
    reason && (
      <p className="hint rank-reason" data-stale={!settled}>
        {reason}
      </p>
    )
  );
}

export function RankControls(): ReactNode {
  const doc = useDoc();
  const settings = useDocState((state) => state.settings);
  const { rank = 'bic', maxRank = DEFAULT_MAX_RANK } = settings;
  const fitted = useDocState(({ result }) => (result ? highestRank(result) : 1));
  const curve = useSearch();
  const count = useDocState(({ regions }) => shownRegions(regions).length);
  const apart = settings.regions === 'apart' && count > 1;
  const fixed = typeof rank === 'number';
  const shown = fixed ? rank : fitted;
  const highest = Math.min(doc.source.width, doc.source.height);
  const target = TARGET_NAMES.find((name) => settings[name] !== undefined);
  const methods: Choice<Criterion | Target | 'fixed'>[] = [
    ...wordsOf('rank'),
    ...TARGET_NAMES.filter((name) => settingsIn('rank', doc.source).includes(name)).map((name) => ({
      value: name,
      label: TARGETS[name].label,
    })),
    { value: 'fixed', label: 'Fixed' },
  ];

  function choose(method: (typeof methods)[number]['value']): void {
    if (method === 'targetPsnr' || method === 'targetExplained') {
      doc.changeSettings({ [method]: TARGETS[method].initial / TARGETS[method].per });
    } else doc.changeSettings({ rank: method === 'fixed' ? Math.max(shown, 1) : method });
  }

  return (
    <>
      <Select
        label="Choose rank"
        value={fixed ? 'fixed' : (target ?? rank)}
        options={methods}
        onChange={choose}
      />
      {target && <TargetField target={target} value={settings[target] ?? 0} />}
      <div className="rank">
        <Slider
          label="Rank"
          value={shown}
          min={Math.min(shown, 1)}
          max={Math.max(Math.min(highest, maxRank), shown)}
          typedMax={highest}
          onChange={(rank) => doc.changeSettings({ rank })}
        />
      </div>
      {!fixed &&
        (apart ? (
          <p className="hint">Each region has its own rank. This is the highest.</p>
        ) : (
          <Reason />
        ))}
      {curve && !target && !apart && (
        <CriterionCurve {...curve} marker={fixed ? rank : undefined} />
      )}
    </>
  );
}
