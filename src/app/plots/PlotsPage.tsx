import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { pool } from '../../workers/browser-pool.ts';
import { useFit } from '../fit/state.ts';
import { freshResult, useDocument, type Result } from '../store/document.ts';
import { fittedTable } from '../table/fit-table.ts';
import type { TableSource } from '../table/source.ts';
import { attempt } from '../ui/notices.ts';
import { BiplotCard } from './cards/BiplotCard.tsx';
import { ComponentsCard } from './cards/ComponentsCard.tsx';
import { CriterionCard } from './cards/CriterionCard.tsx';
import { ExplainedCard } from './cards/ExplainedCard.tsx';
import { LoadingsCard } from './cards/LoadingsCard.tsx';
import { RowCard } from './cards/RowCard.tsx';
import { columnAxis } from './column-axis.ts';
import './plots.css';

export default function PlotsPage(): ReactNode {
  const { source, result } = useDocument();
  const isFitting = useFit((state) => state.progress !== null);
  if (source?.kind !== 'table') return null;
  if (result) return <Plots source={source} result={result} />;
  return <p className="plot-absent hint">{isFitting ? 'Fitting…' : 'There is no fit to plot.'}</p>;
}

function Plots({ source, result }: { source: TableSource; result: Result }): ReactNode {
  const isFresh = useDocument((state) => freshResult(state) !== null);
  const shares = useShares(source, result);
  const axis = useMemo(() => columnAxis(source.table.columnLabels), [source]);
  const subject = { source, region: result.region, fit: result.channels[0].fit, axis, shares };
  return (
    <div className="plots" data-stale={!isFresh || undefined}>
      <ComponentsCard {...subject} />
      <RowCard {...subject} />
      <LoadingsCard {...subject} />
      <BiplotCard {...subject} />
      <CriterionCard {...subject} />
      <ExplainedCard {...subject} />
    </div>
  );
}

const knownShares = new WeakMap<Result, number[]>();

/** These take fits of their own, so they are asked for only once the plots are looked at. */
function useShares(source: TableSource, result: Result): number[] | undefined {
  const [, setLatest] = useState<number[]>();
  useEffect(() => {
    if (knownShares.has(result)) return;
    const controller = new AbortController();
    void attempt(async () => {
      const { signal } = controller;
      const shares = await pool.run('table.explainTable', fittedTable(source, result), { signal });
      knownShares.set(result, shares);
      setLatest(shares);
    });
    return () => controller.abort();
  }, [source, result]);
  return knownShares.get(result);
}
