import type { Context } from 'konva/lib/Context';
import type { ReactNode } from 'react';
import { shorten } from '../../../formats/wording.ts';
import { Shape } from '../../canvas/konva.ts';
import { hasRoomForLabels, LABEL_GUTTER, Viewport } from '../../canvas/viewport.ts';
import { useDoc } from '../../editor/hooks.ts';
import { TableSource } from './source.ts';

const FONT = '11px Inter, system-ui, sans-serif';
/** Legible on the stage of either theme. */
const INK = '#78828c';
const BACKING = '#1b1e22';
const INK_ON_BACKING = '#f1f3f5';
const LINE_HEIGHT = 13;
const GAP = 6;
const LONGEST_LABEL = 16;
/** The least distance between column labels. Those too long for it are slanted. */
const COLUMN_SPACING = 36;
const SLANT = -Math.PI / 5;

/** The cells in view that get a label, each with the position of its centre in the pane. */
function labelled(
  cells: number,
  origin: number,
  scale: number,
  extent: number,
  room: number,
): [number, number][] {
  const stride = Math.ceil(room / scale);
  const first = Math.max(0, Math.ceil(-origin / scale / stride - 1) * stride);
  const places: [number, number][] = [];
  for (let cell = first; cell < cells && origin + cell * scale < extent; cell += stride) {
    places.push([cell, origin + (cell + 0.5) * scale]);
  }
  return places;
}

/** Labels stand beside the map. Once it is zoomed past the pane's edge, they float over it. */
function drawLabels(context: Context, { table, rowNames }: TableSource, viewport: Viewport): void {
  const { pane, transform } = viewport.state;
  if (!hasRoomForLabels(pane)) return;
  const { x, y, scaleX, scaleY } = transform;
  const [left, top] = [Math.max(x, LABEL_GUTTER.x), Math.max(y, LABEL_GUTTER.y)];
  const floating = left > x + 1 || top > y + 1;
  context.transform(1 / scaleX, 0, 0, 1 / scaleY, -x / scaleX, -y / scaleY);
  if (floating) {
    context.fillStyle = BACKING;
    context.fillRect(0, 0, left, pane.height);
    context.fillRect(left, 0, pane.width, top);
  }
  context.fillStyle = floating ? INK_ON_BACKING : INK;
  context.font = FONT;
  context.textBaseline = 'middle';

  context.textAlign = 'right';
  for (const [row, at] of labelled(table.rows, y, scaleY, pane.height, LINE_HEIGHT)) {
    if (at > top) context.fillText(shorten(rowNames[row], LONGEST_LABEL), left - GAP, at);
  }
  const columns = labelled(table.columns, x, scaleX, pane.width, COLUMN_SPACING)
    .filter(([, at]) => at >= left)
    .map(([column, at]) => ({ at, text: shorten(table.columnLabels[column], LONGEST_LABEL) }));
  const room = Math.max(COLUMN_SPACING, scaleX) - GAP;
  const slanted = columns.some(({ text }) => context.measureText(text).width > room);
  context.textAlign = slanted ? 'left' : 'center';
  for (const { at, text } of columns) {
    context.save();
    context.translate(at, top - GAP - 3);
    if (slanted) context.rotate(SLANT);
    context.fillText(text, 0, 0);
    context.restore();
  }
}

export function AxisLabels(): ReactNode {
  const doc = useDoc(TableSource);
  return <Shape sceneFunc={(context) => drawLabels(context, doc.source, doc.part(Viewport))} />;
}
