import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { ARROWS } from '../commands/keys.ts';
import { hasDocument } from '../store/document.ts';
import { panBy, useViewport, zoomBy, zoomToFit } from '../store/viewport.ts';

const ZOOM_STEP = Math.SQRT2;
const PAN_STEP = 24;

const view = { group: 'View', enabled: hasDocument } as const;

export const zoomOut: Command = {
  ...view,
  label: 'Zoom out',
  icon: ZoomOut,
  keys: ['-'],
  run: () => zoomBy(1 / ZOOM_STEP),
};

export const zoomIn: Command = {
  ...view,
  label: 'Zoom in',
  icon: ZoomIn,
  keys: ['[Shift]++', '='],
  run: () => zoomBy(ZOOM_STEP),
};

export const zoomFit: Command = {
  ...view,
  label: 'Zoom to fit',
  icon: Maximize,
  keys: ['0'],
  run: () => zoomToFit(),
};

export const zoomActual: Command = {
  ...view,
  label: 'Actual size',
  keys: ['1'],
  run: () => zoomBy(1 / useViewport.getState().transform.scaleY),
};

const panCommands = Object.entries(ARROWS).map(([direction, [x, y]]): Command => ({
  ...view,
  label: `Pan ${direction.toLowerCase()}`,
  keys: [`Arrow${direction}`],
  // Elsewhere the arrows scroll.
  enabled: () => Boolean(document.activeElement?.matches('.panes')),
  run: () => panBy(-x * PAN_STEP, -y * PAN_STEP),
}));

export const stageCommands = [zoomIn, zoomOut, zoomFit, zoomActual, ...panCommands];
