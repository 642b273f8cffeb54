import * as Plot from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import { formatPercent } from '../../ui/format.ts';
import { Card } from './Card.tsx';
import {
  barWidth,
  CONTRAST,
  draw,
  withKey,
  MAIN,
  MUTED,
  PAPER,
  rankTicks,
  type Chart,
} from './chart.ts';

const HEIGHT = 420;

function screeChart(shares: number[], further: number[]): Chart {
  let sum = 0;
  const points = [...shares, ...further].map((share, at) => ({
    rank: at + 1,
    share,
    total: Math.min(1, (sum += share)),
  }));
  const chosen = points.slice(shares.length - 1, shares.length);
  const running = { x: 'rank', y: 'total' };
  const entries: [string, string][] = [
    ['Fitted', MAIN],
    ['Past the rank', MUTED],
    ['Running total', CONTRAST],
  ];
  return (width) => {
    const plot = draw({
      width,
      height: HEIGHT,
      x: { label: 'Component', domain: [0.4, points.length + 0.6], ...rankTicks(points.length) },
      y: {
        label: 'Deviance explained',
        domain: [0, 1],
        insetTop: 16,
        ticks: 5,
        tickFormat: '.0%',
        grid: true,
      },
      color: { type: 'identity' },
      marks: [
        Plot.ruleX(points, {
          x: 'rank',
          y: 'share',
          stroke: ({ rank }) => (rank > shares.length ? MUTED : MAIN),
          strokeWidth: barWidth(width, points.length),
          title: ({ rank, share }) => `PC${rank}: ${formatPercent(share, 2)}`,
        }),
        Plot.line(points, { ...running, stroke: CONTRAST }),
        Plot.dot(points, { ...running, fill: CONTRAST, r: 2.5 }),
        Plot.dot(chosen, { ...running, fill: CONTRAST, stroke: PAPER, r: 5 }),
        Plot.text(chosen, {
          ...running,
          text: ({ total }) => formatPercent(total),
          dy: -14,
          dx: -10,
          fontWeight: 600,
        }),
      ],
    });
    return withKey(
      entries.filter(([, colour]) => colour !== MUTED || further.length > 0),
      plot,
    );
  };
}

export function ScreeCard({
  shares,
  further,
}: {
  shares?: number[];
  further?: number[];
}): ReactNode {
  return (
    <Card
      title="Scree"
      name="scree"
      caption="What each component adds to those before it. Keep those that stand clear of the rest."
      chart={useMemo(
        () => (shares ? screeChart(shares, further ?? []) : 'Working out the shares…'),
        [shares, further],
      )}
    />
  );
}
