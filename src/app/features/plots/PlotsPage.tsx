import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { TableFit } from '../../../analysis/table/types.ts';
import { fittedTable, TableSource } from '../../documents/table/source.ts';
import { Fitter } from '../../editor/fitter.ts';
import { useDoc, useDocState, useEditor, usePart } from '../../editor/hooks.ts';
import { freshResult, type Result } from '../../editor/result.ts';
import { useStore } from '../../state/store.ts';
import { BiplotCard } from './BiplotCard.tsx';
import { columnAxis } from './column-axis.ts';
import { ComponentsCard } from './ComponentsCard.tsx';
import { CriterionCard } from './CriterionCard.tsx';
import { ExplainedCard } from './ExplainedCard.tsx';
import { LoadingsCard } from './LoadingsCard.tsx';
import { RowCard } from './RowCard.tsx';
import './plots.css';

export default function PlotsPage(): ReactNode {
  const doc = useDoc(TableSource);
  const result = useStore(doc, (state) => state.result);
  const isFitting = usePart(Fitter, (state) => state.progress !== null);
  if (result) return <Plots source={doc.source} result={result} />;
  return <p className="plot-absent hint">{isFitting ? 'Fitting…' : 'There is no fit to plot.'}</p>;
}

function Plots({ source, result }: { source: TableSource; result: Result<TableFit> }): ReactNode {
  const isFresh = useDocState((state) => freshResult(state) !== null);
  const shares = useShares(source, result);
  const axis = useMemo(() => columnAxis(source.table.columnLabels), [source]);
  const data = { source, region: result.region, fit: result.detail.fit, axis, shares };
  return (
    <div className="plots" data-stale={!isFresh || undefined}>
      <ComponentsCard {...data} />
      <RowCard {...data} />
      <LoadingsCard {...data} />
      <BiplotCard {...data} />
      <CriterionCard {...data} />
      <ExplainedCard {...data} />
    </div>
  );
}

const knownShares = new WeakMap<Result, number[]>();

/** These take fits of their own, so they are asked for only once the plots are looked at. */
function useShares(source: TableSource, result: Result<TableFit>): number[] | undefined {
  const { pool, messages } = useEditor();
  const [, setLatest] = useState<number[]>();
  useEffect(() => {
    if (knownShares.has(result)) return;
    const controller = new AbortController();
    void messages.attempt(async () => {
      const { signal } = controller;
      const shares = await pool.run('table.explainTable', fittedTable(source, result), { signal });
      knownShares.set(result, shares);
      setLatest(shares);
    });
    return () => controller.abort();
  }, [pool, messages, source, result]);
  return knownShares.get(result);
}
