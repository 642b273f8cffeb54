import * as Plot from '@observablehq/plot';
import { useMemo, useState, type ReactNode } from 'react';
import { indices, sampleFactors } from '../../../analysis/sampling.ts';
import { predict } from '../../../fpca/predict.ts';
import { formatValue } from '../../ui/format.ts';
import { LabelPicker } from '../../ui/LabelPicker.tsx';
import { Card } from './Card.tsx';
import { CONTRAST, draw, formatTick, withKey, MAIN, type Chart } from './chart.ts';
import { thin, type PlotData } from './plot-data.ts';

const LEFT_OUT = '#8b949e';

function rowChart({ source: { table }, region, fit, axis }: PlotData, row: number): Chart {
  const means = predict(sampleFactors(fit, { rows: [row], columns: indices(table.columns) }));
  const points = thin(
    table.columnLabels.map((label, column) => {
      const cell = row * table.columns + column;
      const [x, observed, fitted] = [axis.positions[column], table.values[cell], means[column]];
      const title = `${label}\nObserved ${formatValue(observed)}\nFitted ${formatValue(fitted)}`;
      return { x, observed, fitted, title, isLeftOut: region?.data[cell] === 0 };
    }),
  );
  const r = points.length > 100 ? 1.8 : 3;
  const key: [string, string][] = [
    ['Observed', MAIN],
    ['Fitted', CONTRAST],
  ];
  if (points.some(({ isLeftOut }) => isLeftOut)) key.push(['Left out', LEFT_OUT]);
  return (width) => {
    const layout = axis.layout(width);
    const fitted = { x: 'x', y: 'fitted', stroke: CONTRAST };
    const plot = draw({
      ...layout,
      width,
      height: 220 + (layout.marginBottom ?? 0),
      y: { label: null, ticks: 5, tickFormat: formatTick, grid: true, inset: 6 },
      color: { type: 'identity' },
      marks: [
        axis.ordered
          ? Plot.line(points, { ...fitted, sort: 'x', strokeWidth: 1.1 })
          : [
              Plot.ruleX(points, { x: 'x', y1: 'observed', y2: 'fitted', strokeOpacity: 0.25 }),
              Plot.dot(points, { ...fitted, r: r + 2.5 }),
            ],
        Plot.dot(points, {
          x: 'x',
          y: 'observed',
          r,
          fill: ({ isLeftOut }) => (isLeftOut ? LEFT_OUT : MAIN),
          fillOpacity: 0.8,
          title: 'title',
        }),
      ],
    });
    return withKey(key, plot);
  };
}

export function RowCard({ source, region, fit, axis }: PlotData): ReactNode {
  const [chosen, choose] = useState<string>();
  const { rowNames } = source;
  const row = Math.max(0, rowNames.indexOf(chosen ?? ''));
  return (
    <Card
      wide
      title="Observed and fitted"
      savedTitle={`Observed and fitted: ${rowNames[row]}`}
      name="row"
      caption="One row of the table. The fit carries on through missing and left-out cells."
      chart={useMemo(
        () => rowChart({ source, region, fit, axis }, row),
        [source, region, fit, axis, row],
      )}
    >
      <LabelPicker label="Row" value={rowNames[row]} labels={rowNames} onChange={choose} />
    </Card>
  );
}
