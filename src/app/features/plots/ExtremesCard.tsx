import * as Plot from '@observablehq/plot';
import { useMemo, useState, type ReactNode } from 'react';
import { shorten } from '../../../formats/wording.ts';
import { formatCount, formatValue } from '../../ui/format.ts';
import { firstPair } from './biplot-layout.ts';
import { Card, ComponentSelect } from './Card.tsx';
import {
  componentName,
  componentOf,
  CONTRAST,
  draw,
  formatTick,
  LETTER_WIDTH,
  MAIN,
  type Chart,
} from './chart.ts';
import { sideOf, type PlotData, type Side } from './plot-data.ts';

interface Bar {
  label: string;
  value: number;
}

/** As in loadings.csv and scores.csv. */
const WORDS = {
  columns: {
    title: 'Loadings',
    caption: 'How much of the component each column carries. Their squares add up to 1.',
  },
  rows: { title: 'Scores', caption: 'Where each row lies along the component.' },
};
const AT_EACH_END = 13;
const LONGEST_LABEL = 24;
const TALLEST = 420;

/** The highest and the lowest, and a line that counts those between. */
function ends(bars: Bar[]): Bar[] {
  const sorted = bars.toSorted((a, b) => b.value - a.value);
  const between = sorted.length - 2 * AT_EACH_END;
  if (between <= 1) return sorted;
  const gap = { label: `… ${formatCount(between)} more`, value: NaN };
  return [...sorted.slice(0, AT_EACH_END), gap, ...sorted.slice(-AT_EACH_END)];
}

function barChart(all: Bar[], title: string): Chart {
  const bars = ends(all);
  const labels = bars.map(({ label }) => shorten(label, LONGEST_LABEL));
  return (width) =>
    draw({
      width,
      height: Math.min(TALLEST, 46 + 36 * bars.length),
      marginTop: 8,
      marginLeft: 12 + LETTER_WIDTH * Math.max(...labels.map(({ length }) => length)),
      x: { label: title, ticks: width / 100, tickFormat: formatTick, grid: true, nice: true },
      y: {
        label: null,
        domain: bars.map((_, at) => at),
        tickFormat: (at: number) => labels[at],
        padding: 0.28,
      },
      marks: [
        Plot.barX(bars, {
          x: 'value',
          y: (_, at) => at,
          fill: ({ value }) => (value < 0 ? CONTRAST : MAIN),
          title: ({ label, value }) => `${label}: ${formatValue(value)}`,
        }),
        Plot.ruleX([0], { strokeOpacity: 0.4 }),
      ],
    });
}

/** One component's highest and lowest columns, or rows, by name. */
export function ExtremesCard({ source, fit, shares, side }: PlotData & { side: Side }): ReactNode {
  const [chosen, choose] = useState(() => firstPair(fit)[0]);
  const { title, caption } = WORDS[side];
  const component = Math.min(chosen, fit.rank - 1);
  const chart = useMemo(() => {
    const { factors, labels, cells } = sideOf({ source, fit }, side);
    const size = side === 'rows' ? fit.d[component] : 1;
    const bars = componentOf(factors, fit.rank, component)
      .map((value, at) => ({ value: size * value, label: labels[at] }))
      .filter((_, at) => cells[at] > 0);
    return barChart(bars, componentName(component, shares));
  }, [source, fit, side, component, shares]);
  return (
    <Card
      title={title}
      savedTitle={`${title} on ${componentName(component)}`}
      name={title.toLowerCase()}
      caption={caption}
      chart={chart}
    >
      <ComponentSelect label="Component" rank={fit.rank} value={component} onChange={choose} />
    </Card>
  );
}
