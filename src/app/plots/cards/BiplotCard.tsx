import * as Plot from '@observablehq/plot';
import { useMemo, useState, type ReactNode } from 'react';
import type { Table } from '../../../formats/tables/table.ts';
import { shorten } from '../../../formats/tables/wording.ts';
import type { Point } from '../../../region/geometry.ts';
import { Card } from '../Card.tsx';
import {
  componentName,
  CONTRAST,
  draw,
  formatTick,
  GROUP_COLOURS,
  keyMarks,
  MAIN,
  PAPER,
  type Chart,
} from '../chart.ts';
import { ComponentSelect } from '../ComponentSelect.tsx';
import { withoutOverlaps, type Label } from '../place-labels.ts';
import type { Subject } from '../subject.ts';
import { thin } from '../thin.ts';

type Pair = [across: number, up: number];
type Range = [low: number, high: number];

const HEIGHT = 420;
const MARGINS = { marginLeft: 48, marginRight: 18, marginTop: 24, marginBottom: 38 };
const MOST_ARROWS = 16;
const MOST_NAMED_ROWS = 18;
const LONGEST_LABEL = 20;
const LABEL_OFFSET = 9;
const HALO = { stroke: PAPER, strokeWidth: 3, paintOrder: 'stroke' };

/** Each row or column that holds a cell, at its factors times the singular values. */
function pointsOf(
  { source, fit }: Subject,
  side: 'rows' | 'columns',
  pair: Pair,
): (Label & { at: number })[] {
  const [factors, labels, cells] =
    side === 'rows'
      ? [fit.u, source.rowNames, fit.rowCells]
      : [fit.v, source.table.columnLabels, fit.columnCells];
  return labels.flatMap((label, at) => {
    const [x, y] = pair.map((component) => factors[at * fit.rank + component] * fit.d[component]);
    return cells[at] > 0 ? [{ x, y, at, text: shorten(label, LONGEST_LABEL) }] : [];
  });
}

/** A label column with a few values that recur, such as a class, colours the rows. */
function groupsOf({ labelColumns, rows }: Table): string[] | undefined {
  return labelColumns.find(({ labels }) => {
    const { size } = new Set(labels);
    return size > 1 && size <= GROUP_COLOURS.length && size <= rows / 2;
  })?.labels;
}

function rangeOf(points: Point[], along: keyof Point): Range {
  const values = points.map((point) => point[along]);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const padding = 0.1 * (high - low) || 1;
  return [low - padding, high + padding];
}

function farthestFirst<Item extends Point>(points: Item[], centre: Point = { x: 0, y: 0 }): Item[] {
  const [x, y] = (['x', 'y'] as const).map((along) => reach(points, along, centre[along]));
  const distance = (point: Point): number =>
    Math.hypot((point.x - centre.x) / x, (point.y - centre.y) / y);
  return points.toSorted((a, b) => distance(b) - distance(a));
}

function reach(points: Point[], along: keyof Point, from = 0): number {
  return points.reduce((most, point) => Math.max(most, Math.abs(point[along] - from)), 1e-300);
}

/** Dates are sampled evenly, since the longest arrows would be neighbours. One factor scales all. */
function arrowsOf(subject: Subject, pair: Pair, rows: Point[]): Label[] {
  const columns = pointsOf(subject, 'columns', pair);
  const shown = subject.axis.ordered
    ? thin(columns, MOST_ARROWS / 2)
    : farthestFirst(columns).slice(0, MOST_ARROWS);
  const factor = Math.min(
    reach(rows, 'x') / reach(shown, 'x'),
    reach(rows, 'y') / reach(shown, 'y'),
  );
  return shown.map(({ x, y, text }) => ({ x: 0.9 * factor * x, y: 0.9 * factor * y, text }));
}

function biplotChart(subject: Subject, pair: Pair): Chart {
  const rows = thin(pointsOf(subject, 'rows', pair));
  const arrows = arrowsOf(subject, pair, rows);
  const groups = groupsOf(subject.source.table);
  const groupNames = [...new Set(groups)];
  const [xRange, yRange] = (['x', 'y'] as const).map((along) =>
    rangeOf([...rows, ...arrows], along),
  );
  const mean = (along: keyof Point): number =>
    rows.reduce((sum, row) => sum + row[along], 0) / rows.length;
  const isNamed = subject.source.table.labelColumns.some(({ labels }) => labels !== groups);
  const namedRows = isNamed ? farthestFirst(rows, { x: mean('x'), y: mean('y') }) : [];
  const arrowColour = groups ? 'currentColor' : CONTRAST;

  return (width) => {
    const perX = (width - MARGINS.marginLeft - MARGINS.marginRight) / (xRange[1] - xRange[0]);
    const perY = (HEIGHT - MARGINS.marginTop - MARGINS.marginBottom) / (yRange[1] - yRange[0]);
    const inPixels = (
      { x, y, text }: Label,
      fill: string,
      lift: number,
    ): Label & { fill: string } => ({
      x: x * perX,
      y: y * perY + lift,
      text,
      fill,
    });
    const labels = withoutOverlaps([
      ...arrows.map((tip) => inPixels(tip, arrowColour, Math.sign(tip.y) * LABEL_OFFSET)),
      ...namedRows.map((row) => inPixels(row, 'currentColor', LABEL_OFFSET)),
    ]).slice(0, arrows.length + MOST_NAMED_ROWS);
    const scale = { ticks: 5, tickFormat: formatTick };
    return draw({
      ...MARGINS,
      width,
      height: HEIGHT,
      x: { ...scale, domain: xRange, label: componentName(pair[0], subject.shares) },
      y: { ...scale, domain: yRange, label: componentName(pair[1], subject.shares) },
      color: { type: 'identity' },
      marks: [
        Plot.frame({ strokeOpacity: 0.15 }),
        Plot.ruleX([0], { strokeOpacity: 0.15 }),
        Plot.ruleY([0], { strokeOpacity: 0.15 }),
        Plot.dot(rows, {
          x: 'x',
          y: 'y',
          r: rows.length > 500 ? 2 : 3,
          fill: ({ at }) => (groups ? GROUP_COLOURS[groupNames.indexOf(groups[at])] : MAIN),
          fillOpacity: 0.7,
          title: 'text',
        }),
        Plot.arrow(arrows, {
          x1: 0,
          y1: 0,
          x2: 'x',
          y2: 'y',
          stroke: arrowColour,
          strokeOpacity: groups ? 0.5 : 0.8,
          strokeWidth: 1,
          headLength: 10,
          title: 'text',
        }),
        Plot.text(labels, {
          ...HALO,
          x: ({ x }) => x / perX,
          y: ({ y }) => y / perY,
          text: 'text',
          fill: 'fill',
          fontSize: 10,
        }),
        keyMarks(groupNames.map((name, at) => [shorten(name, 12), GROUP_COLOURS[at]])),
      ],
    });
  };
}

export function BiplotCard({ source, region, fit, axis, shares }: Subject): ReactNode {
  const [chosen, choose] = useState<Pair>([0, 1]);
  const [across, up] = Math.max(...chosen) < fit.rank ? chosen : [0, 1];
  const chart = useMemo(
    () =>
      fit.rank < 2
        ? 'A biplot needs a rank of 2 or more.'
        : biplotChart({ source, region, fit, axis, shares }, [across, up]),
    [source, region, fit, axis, shares, across, up],
  );
  return (
    <Card
      title="Biplot"
      name="biplot"
      caption="Dots are the rows' scores. Arrows are columns: rows lie high in those that point their way."
      chart={chart}
    >
      {fit.rank > 2 && (
        <>
          <ComponentSelect
            label="Across"
            rank={fit.rank}
            value={across}
            onChange={(next) => choose([next, next === up ? across : up])}
          />
          <ComponentSelect
            label="Up"
            rank={fit.rank}
            value={up}
            onChange={(next) => choose([next === across ? up : across, next])}
          />
        </>
      )}
    </Card>
  );
}
