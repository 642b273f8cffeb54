import { shorten } from '../../../formats/wording.ts';
import type { Fit } from '../../../fpca/types.ts';
import type { Box, Point } from '../../../region/geometry.ts';
import { componentOf, FONT_SIZE, LETTER_WIDTH } from './chart.ts';
import { sideOf, thin, type PlotData, type Side } from './plot-data.ts';

export type Pair = [across: number, up: number];
type Range = [low: number, high: number];

const MOST_ARROWS = 16;
const LONGEST_LABEL = 20;

/** Without centring, the first component is often just the overall level, and is passed over. */
export function firstPair({ model, rank, u, v }: Fit): Pair {
  const isLevel = [u, v].every((factors) => componentOf(factors, rank, 0).every((x) => x >= 0));
  return model === 'simple' && rank > 2 && isLevel ? [1, 2] : [0, 1];
}

/** Each row or column that holds a cell, at its factors times the singular values. */
export function pointsOf(data: PlotData, side: Side, pair: Pair): (Label & { at: number })[] {
  const { fit } = data;
  const { factors, labels, cells } = sideOf(data, side);
  return labels.flatMap((label, at) => {
    const [x, y] = pair.map((component) => factors[at * fit.rank + component] * fit.d[component]);
    return cells[at] > 0 ? [{ x, y, at, text: shorten(label, LONGEST_LABEL) }] : [];
  });
}

export function rangeOf(points: Point[], along: keyof Point): Range {
  const values = points.map((point) => point[along]);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const padding = 0.1 * (high - low) || 1;
  return [low - padding, high + padding];
}

export function farthestFirst<Item extends Point>(
  points: Item[],
  centre: Point = { x: 0, y: 0 },
): Item[] {
  const [x, y] = (['x', 'y'] as const).map((along) => reach(points, along, centre[along]));
  const distance = (point: Point): number =>
    Math.hypot((point.x - centre.x) / x, (point.y - centre.y) / y);
  return points.toSorted((a, b) => distance(b) - distance(a));
}

function reach(points: Point[], along: keyof Point, from = 0): number {
  return points.reduce((most, point) => Math.max(most, Math.abs(point[along] - from)), 1e-300);
}

/** Dates are sampled evenly, since the longest arrows would be neighbours. One factor scales all. */
export function arrowsOf(data: PlotData, pair: Pair, rows: Point[]): Label[] {
  const columns = pointsOf(data, 'columns', pair);
  const shown = data.axis.ordered
    ? thin(columns, MOST_ARROWS / 2)
    : farthestFirst(columns).slice(0, MOST_ARROWS);
  const factor = Math.min(
    reach(rows, 'x') / reach(shown, 'x'),
    reach(rows, 'y') / reach(shown, 'y'),
  );
  return shown.map(({ x, y, text }) => ({ x: 0.9 * factor * x, y: 0.9 * factor * y, text }));
}

export interface Label extends Point {
  text: string;
}

/** Keeps each label that is clear of those kept before it. Each is centred on its point. */
export function withoutOverlaps<Item extends Label>(labels: Item[]): Item[] {
  const taken: Box[] = [];
  return labels.filter(({ x, y, text }) => {
    const box = { x, y, width: (text.length + 1) * LETTER_WIDTH, height: FONT_SIZE + 2 };
    const isClear = taken.every(
      (other) =>
        Math.abs(other.x - x) >= (other.width + box.width) / 2 ||
        Math.abs(other.y - y) >= box.height,
    );
    if (isClear) taken.push(box);
    return isClear;
  });
}
