import { useState, type ReactNode } from 'react';
import { resolveSettings } from '../../fpca/settings.ts';
import type { Criterion } from '../../fpca/types.ts';
import { useDoc, useDocState } from '../editor/hooks.ts';
import { differOnlyInRank, highestRank, type Result } from '../editor/result.ts';
import { Select, type Choice } from '../ui/Select.tsx';
import { Slider } from '../ui/Slider.tsx';
import { CriterionCurve } from './CriterionCurve.tsx';

const METHODS: Choice<Criterion | 'fixed'>[] = [
  { value: 'bic', label: 'Automatic, by BIC' },
  { value: 'aic', label: 'Automatic, by AIC' },
  { value: 'cv', label: 'Cross-validation' },
  { value: 'fixed', label: 'Fixed' },
];

export const DEFAULT_MAX_RANK = resolveSettings({}).maxRank;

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

export function RankControls(): ReactNode {
  const doc = useDoc();
  const { rank = 'bic', maxRank = DEFAULT_MAX_RANK } = useDocState((state) => state.settings);
  const fitted = useDocState(({ result }) => (result ? highestRank(result) : 1));
  const curve = useSearch();
  const fixed = typeof rank === 'number';
  const shown = fixed ? rank : fitted;
  const highest = Math.min(doc.source.width, doc.source.height);
  return (
    <>
      <Select
        label="Choose rank"
        value={fixed ? 'fixed' : rank}
        options={METHODS}
        onChange={(method) =>
          doc.changeSettings({ rank: method === 'fixed' ? Math.max(shown, 1) : method })
        }
      />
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
      {curve && <CriterionCurve {...curve} marker={fixed ? rank : undefined} />}
    </>
  );
}
