import { useState, type ReactNode } from 'react';
import { resolveSettings } from '../../fpca/settings.ts';
import type { Criterion } from '../../fpca/types.ts';
import { highestRank } from '../fit/describe.ts';
import {
  changeSettings,
  differOnlyInRank,
  useDocument,
  type Result,
  type Source,
} from '../store/document.ts';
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
  const { source, result, region, settings } = useDocument();
  const [last, setLast] = useState({ source, search: null as Result | null });
  const searched = result && result.channels[0].fit.curve.length > 1 ? result : null;
  const search = searched ?? (last.source === source ? last.search : null);
  if (last.source !== source || last.search !== search) setLast({ source, search });
  if (!search) return null;
  const holds = search.region === region && differOnlyInRank(search.settings, settings);
  if (typeof settings.rank === 'number') return holds ? { search, stale: false } : null;
  return { search, stale: !holds || (search.settings.rank ?? 'bic') !== (settings.rank ?? 'bic') };
}

export function RankControls({ source }: { source: Source }): ReactNode {
  const { rank = 'bic', maxRank = DEFAULT_MAX_RANK } = useDocument((state) => state.settings);
  const fitted = useDocument(({ result }) => (result ? highestRank(result) : 1));
  const curve = useSearch();
  const fixed = typeof rank === 'number';
  const shown = fixed ? rank : fitted;
  const highest = Math.min(source.image.width, source.image.height);
  return (
    <>
      <Select
        label="Choose rank"
        value={fixed ? 'fixed' : rank}
        options={METHODS}
        onChange={(method) =>
          changeSettings({ rank: method === 'fixed' ? Math.max(shown, 1) : method })
        }
      />
      <div className="rank">
        <Slider
          label="Rank"
          value={shown}
          min={Math.min(shown, 1)}
          max={Math.max(Math.min(highest, maxRank), shown)}
          typedMax={highest}
          onChange={(rank) => changeSettings({ rank })}
        />
      </div>
      {curve && <CriterionCurve {...curve} marker={fixed ? rank : undefined} />}
    </>
  );
}
