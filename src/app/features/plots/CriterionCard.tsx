import * as Plot from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import type { Fit } from '../../../fpca/types.ts';
import { Card } from './Card.tsx';
import { CONTRAST, draw, formatTick, MAIN, PAPER, rankTicks, type Chart } from './chart.ts';
import type { PlotData } from './plot-data.ts';

const NAMES = {
  bic: 'BIC',
  aic: 'AIC',
  cv: 'Held-out deviance per cell',
  penalty: 'Penalised deviance',
};
/** Over a wider range than this, a linear axis would flatten the minimum. */
const LOG_FROM = 5;

function criterionChart({ curve, rank, criterion }: Fit): Chart | string {
  if (!criterion) return 'The rank is fixed. Let a criterion choose it to see the curve.';
  const points = curve.filter(({ value }) => Number.isFinite(value));
  const values = points.map(({ value }) => value);
  const isLog = Math.min(...values) > 0 && Math.max(...values) > LOG_FROM * Math.min(...values);
  const chosen = points.filter((point) => point.rank === rank);
  const at = { x: 'rank', y: 'value' };
  return (width) =>
    draw({
      width,
      height: 240,
      x: { label: 'Rank', ...rankTicks(points.at(-1)?.rank ?? rank), inset: 22 },
      y: {
        label: NAMES[criterion] + (isLog ? ' (log scale)' : ''),
        type: isLog ? 'log' : 'linear',
        ticks: 5,
        tickFormat: isLog ? '~s' : formatTick,
        grid: true,
        inset: 10,
      },
      marks: [
        Plot.line(points, { ...at, stroke: MAIN }),
        Plot.dot(points, { ...at, fill: MAIN, r: 2.5 }),
        Plot.dot(chosen, { ...at, fill: CONTRAST, stroke: PAPER, r: 5 }),
        Plot.text(chosen, { ...at, text: () => `Rank ${rank}`, dy: -14, fontWeight: 600 }),
      ],
    });
}

export function CriterionCard({ fit }: PlotData): ReactNode {
  return (
    <Card
      wide
      title="Choice of rank"
      name="criterion"
      caption="The lowest point wins. Ranks without a point were ruled out unfitted."
      chart={useMemo(() => criterionChart(fit), [fit])}
    />
  );
}
