import * as Plot from '@observablehq/plot';
import { useMemo, useState, type ReactNode } from 'react';
import { indices } from '../../../analysis/sampling.ts';
import type { Fit } from '../../../fpca/types.ts';
import { Select } from '../../ui/Select.tsx';
import { Card } from './Card.tsx';
import {
  barWidth,
  componentName,
  componentOf,
  draw,
  formatTick,
  MAIN,
  placed,
  svgElement,
  type Chart,
} from './chart.ts';
import type { ColumnAxis } from './column-axis.ts';
import { thin, type PlotData } from './plot-data.ts';

const PER_PAGE = 9;
const BOUNDED =
  ' They are bounded, so that a few zeros cannot take them over; Advanced has the exact ones.';
const NARROWEST_PANEL = 280;

function panel(values: number[], title: string, axis: ColumnAxis, width: number): SVGSVGElement {
  const points = thin(values.map((y, column) => ({ x: axis.positions[column], y })));
  const at = { x: 'x', y: 'y', stroke: MAIN };
  const layout = axis.layout(width);
  return draw({
    ...layout,
    width,
    height: 124 + (layout.marginBottom ?? 0),
    y: { label: null, ticks: 3, tickFormat: formatTick, grid: true },
    marks: [
      Plot.text([title], { frameAnchor: 'top-left', dy: -17, fontWeight: 600 }),
      axis.ordered
        ? Plot.line(points, { ...at, sort: 'x', strokeWidth: 1.2 })
        : [
            Plot.ruleX(points, { ...at, strokeWidth: barWidth(width, points.length) }),
            Plot.ruleY([0], { strokeOpacity: 0.4 }),
          ],
    ],
  });
}

function componentsChart(fit: Fit, axis: ColumnAxis, first: number, shares?: number[]): Chart {
  const components = indices(fit.rank).slice(first, first + PER_PAGE);
  return (width) => {
    const most = Math.max(1, Math.min(3, Math.floor(width / NARROWEST_PANEL)));
    const down = Math.ceil(components.length / most);
    const across = Math.ceil(components.length / down);
    const panelWidth = Math.floor(width / across);
    const panels = components.map((component) => {
      const values = componentOf(fit.v, fit.rank, component).map((value, column) =>
        fit.columnCells[column] > 0 ? value : NaN,
      );
      return panel(values, componentName(component, shares), axis, panelWidth);
    });
    const height = Number(panels[0].getAttribute('height'));
    return svgElement(
      'svg',
      { width, height: down * height, overflow: 'visible' },
      ...panels.map((svg, at) =>
        placed(svg, (at % across) * panelWidth, Math.floor(at / across) * height),
      ),
    );
  };
}

export function ComponentsCard({ fit, isBounded, axis, shares }: PlotData): ReactNode {
  const [chosen, choose] = useState(0);
  const first = chosen < fit.rank ? chosen : 0;
  const pages = indices(Math.ceil(fit.rank / PER_PAGE)).map((page) => {
    const [from, to] = [page * PER_PAGE + 1, Math.min((page + 1) * PER_PAGE, fit.rank)];
    return { value: from - 1, label: from === to ? `PC${to}` : `PC${from} to PC${to}` };
  });
  return (
    <Card
      wide
      title="Components along the columns"
      name="components"
      caption={`The loadings of each component, in the order of the columns.${isBounded ? BOUNDED : ''}`}
      chart={useMemo(() => componentsChart(fit, axis, first, shares), [fit, axis, first, shares])}
    >
      {pages.length > 1 && <Select label="Show" value={first} options={pages} onChange={choose} />}
    </Card>
  );
}
