import * as Plot from '@observablehq/plot';
import { useMemo, useState, type ReactNode } from 'react';
import type { Point } from '../../../region/geometry.ts';
import { useDoc } from '../../editor/hooks.ts';
import { Button } from '../../ui/Button.tsx';
import { formatCount } from '../../ui/format.ts';
import { OptionalSelect } from '../../ui/OptionalSelect.tsx';
import {
  arrowsOf,
  farthestFirst,
  firstPair,
  pointsOf,
  rangeOf,
  withoutOverlaps,
  type Label,
  type Pair,
} from './biplot-layout.ts';
import { Card, ComponentSelect } from './Card.tsx';
import {
  componentName,
  CONTRAST,
  draw,
  formatTick,
  withKey,
  MAIN,
  MARGINS,
  PAPER,
  SIDE_MARGINS,
  type Chart,
} from './chart.ts';
import { groupingsOf, type Grouping } from './groupings.ts';
import { MOST_MARKS, thin, type PlotData } from './plot-data.ts';

const HEIGHT = 420;
const MOST_NAMED_ROWS = 18;
/** More dots than this are drawn small and faint, so that the arrows show through. */
const CROWD = 800;
const LABEL_OFFSET = 9;
const HALO = { stroke: PAPER, strokeWidth: 3, paintOrder: 'stroke' };

/** With one component there is no second axis, and the rows go down the page in their order. */
function biplotChart(data: PlotData, pair: Pair, groups?: Grouping): Chart {
  const isFlat = data.fit.rank < 2;
  const points = thin(pointsOf(data, 'rows', isFlat ? [0, 0] : pair));
  const rows = isFlat ? points.map((point) => ({ ...point, y: -(point.at + 1) })) : points;
  const arrows = isFlat ? [] : arrowsOf(data, pair, rows);
  const [xRange, yRange] = (['x', 'y'] as const).map((along) =>
    rangeOf([...rows, ...arrows], along),
  );
  const mean = (along: keyof Point): number =>
    rows.reduce((sum, row) => sum + row[along], 0) / rows.length;
  const isNamed =
    !isFlat &&
    data.source.table.labelColumns.some(({ labels }) => new Set(labels).size > labels.length / 2);
  const namedRows = isNamed ? farthestFirst(rows, { x: mean('x'), y: mean('y') }) : [];
  const arrowColour = groups ? 'currentColor' : CONTRAST;

  return (width) => {
    const perX = (width - SIDE_MARGINS) / (xRange[1] - xRange[0]);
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
    const plot = draw({
      width,
      height: HEIGHT,
      x: { ...scale, domain: xRange, label: componentName(pair[0], data.shares) },
      y: isFlat
        ? {
            domain: [-data.fit.rows - 1, 0],
            ticks: Math.min(5, data.fit.rows),
            tickFormat: (row: number) => (row ? formatTick(-row) : ''),
            label: 'Row',
          }
        : { ...scale, domain: yRange, label: componentName(pair[1], data.shares) },
      color: { type: 'identity' },
      marks: [
        Plot.frame({ strokeOpacity: 0.15 }),
        Plot.ruleX([0], { strokeOpacity: 0.15 }),
        Plot.ruleY([0], { strokeOpacity: 0.15 }),
        Plot.dot(rows, {
          x: 'x',
          y: 'y',
          r: rows.length > CROWD ? 2 : 3,
          fill: ({ at }) => groups?.colourOf(at) ?? MAIN,
          fillOpacity: rows.length > CROWD ? 0.3 : 0.7,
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
      ],
    });
    return withKey(groups?.key ?? [], plot);
  };
}

export function BiplotCard({ source, region, fit, axis, shares }: PlotData): ReactNode {
  const doc = useDoc();
  const [chosen, choose] = useState<Pair>();
  const [across, up] = chosen && Math.max(...chosen) < fit.rank ? chosen : firstPair(fit);
  const groupings = useMemo(() => groupingsOf(source.table), [source]);
  const [heading, colourBy] = useState(groupings.find(({ isClear }) => isClear)?.heading);
  const groups = groupings.find((grouping) => grouping.heading === heading);
  const chart = useMemo(
    () => biplotChart({ source, region, fit, axis, shares }, [across, up], groups),
    [source, region, fit, axis, shares, across, up, groups],
  );
  const dots = fit.rows > MOST_MARKS ? `${formatCount(MOST_MARKS)} evenly spread rows` : 'the rows';
  return (
    <Card
      title="Biplot"
      name="biplot"
      caption={`Dots are the scores of ${dots}. ${fit.rank < 2 ? 'The fit has one component, so there is no second axis.' : 'Arrows are columns: rows lie high in those that point their way.'}`}
      chart={chart}
    >
      {groupings.length > 0 && (
        <OptionalSelect
          label="Colour by"
          none="Nothing"
          value={heading}
          options={groupings.map((grouping) => grouping.heading)}
          onChange={colourBy}
        />
      )}
      {fit.rank < 2 && Math.min(fit.rows, fit.columns) > 2 && (
        <Button
          label="Fit two components"
          onClick={() => doc.changeSettings({ rank: 2, targetExplained: undefined })}
        />
      )}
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
