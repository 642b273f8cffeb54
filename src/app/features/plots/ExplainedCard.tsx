import * as Plot from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import { formatPercent } from '../../ui/format.ts';
import { Card } from './Card.tsx';
import { barWidth, CONTRAST, draw, keyMarks, MAIN, rankTicks, type Chart } from './chart.ts';
import type { PlotData } from './plot-data.ts';

function explainedChart(shares: number[]): Chart {
  let total = 0;
  const points = shares.map((share, at) => ({ rank: at + 1, share, total: (total += share) }));
  const running = { x: 'rank', y: 'total' };
  return (width) =>
    draw({
      width,
      height: 240,
      x: { label: 'Component', domain: [0.4, shares.length + 0.6], ...rankTicks(shares.length) },
      y: { label: null, domain: [0, 1], insetTop: 16, ticks: 5, tickFormat: '.0%', grid: true },
      marks: [
        Plot.ruleX(points, {
          x: 'rank',
          y: 'share',
          stroke: MAIN,
          strokeWidth: barWidth(width, points.length),
          title: ({ share }) => formatPercent(share, 2),
        }),
        Plot.line(points, { ...running, stroke: CONTRAST }),
        Plot.dot(points, { ...running, fill: CONTRAST, r: 2.5 }),
        Plot.text(points.slice(-1), { ...running, text: () => formatPercent(total), dy: -11 }),
        keyMarks([
          ['Each', MAIN],
          ['Running total', CONTRAST],
        ]),
      ],
    });
}

export function ExplainedCard({ shares }: PlotData): ReactNode {
  return (
    <Card
      title="Deviance explained"
      name="explained"
      caption="What each component adds to those before it."
      chart={useMemo(() => (shares ? explainedChart(shares) : 'Working out the shares…'), [shares])}
    />
  );
}
