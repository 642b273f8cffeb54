import { useMemo, type ReactNode } from 'react';
import { TableSource } from '../../documents/table/source.ts';
import { Fitter } from '../../editor/fitter.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { freshResult } from '../../editor/result.ts';
import { useStore } from '../../state/store.ts';
import { BiplotCard } from './BiplotCard.tsx';
import { columnAxis } from './column-axis.ts';
import { ComponentsCard } from './ComponentsCard.tsx';
import { CriterionCard } from './CriterionCard.tsx';
import { ExtremesCard } from './ExtremesCard.tsx';
import { RowCard } from './RowCard.tsx';
import { ScreeCard } from './ScreeCard.tsx';
import { useAnalysis, type Analysis } from './use-analysis.ts';
import './plots.css';

export default function PlotsPage(): ReactNode {
  const doc = useDoc(TableSource);
  const result = useStore(doc, (state) => state.result);
  const analysis = useAnalysis(doc, result);
  const isFitting = usePart(Fitter, (state) => state.progress !== null);
  if (analysis) return <Plots source={doc.source} {...analysis} />;
  return (
    <p className="plot-absent hint">
      {isFitting || result ? 'Fitting…' : 'There is no fit to plot.'}
    </p>
  );
}

function Plots({
  source,
  result,
  components,
  shares,
  further,
}: Analysis & { source: TableSource }): ReactNode {
  const isFresh = useDocState((state) => freshResult(state) === result);
  const axis = useMemo(() => columnAxis(source.table.columnLabels), [source]);
  const { fit } = result.detail;
  const shown = useMemo(() => ({ ...fit, ...components }), [fit, components]);
  const isBounded = result.settings.components === 'bounded' && fit.family !== 'normal';
  const data = { source, region: result.region, fit: shown, isBounded, axis, shares };
  return (
    <div className="plots" data-stale={!isFresh || undefined}>
      {/* Along dates or numbers, the course of each component is the first thing to see. */}
      {axis.ordered && <ComponentsCard {...data} />}
      <BiplotCard {...data} />
      <ScreeCard shares={shares} further={further} />
      <ExtremesCard {...data} side="columns" />
      <ExtremesCard {...data} side="rows" />
      {!axis.ordered && <ComponentsCard {...data} />}
      <RowCard {...data} fit={fit} />
      <CriterionCard {...data} />
    </div>
  );
}
