import { Maximize, ZoomIn, ZoomOut, type LucideIcon } from 'lucide-react';
import { documentCommand, type Command } from '../editor/command.ts';
import { ARROWS } from '../ui/keys.ts';
import { Viewport } from './viewport.ts';

const ZOOM_STEP = Math.SQRT2;
const PAN_STEP = 24;

function zoomCommand(
  label: string,
  icon: LucideIcon | undefined,
  keys: string[],
  zoom: (viewport: Viewport) => void,
): Command {
  return documentCommand({
    label,
    group: 'View',
    icon,
    keys,
    run: (doc) => zoom(doc.part(Viewport)),
  });
}

export const zoomOut = zoomCommand('Zoom out', ZoomOut, ['-'], (viewport) =>
  viewport.zoomBy(1 / ZOOM_STEP),
);
export const zoomIn = zoomCommand('Zoom in', ZoomIn, ['[Shift]++', '='], (viewport) =>
  viewport.zoomBy(ZOOM_STEP),
);
export const zoomFit = zoomCommand('Zoom to fit', Maximize, ['0'], (viewport) =>
  viewport.zoomToFit(),
);
export const zoomActual = zoomCommand('Actual size', undefined, ['1'], (viewport) =>
  viewport.zoomToActualSize(),
);

export const canvasHasFocus = (): boolean => Boolean(document.activeElement?.matches('.panes'));

const panCommands = Object.entries(ARROWS).map(([direction, [x, y]]) =>
  documentCommand({
    label: `Pan ${direction.toLowerCase()}`,
    group: 'View',
    keys: [`Arrow${direction}`],
    // Elsewhere the arrows scroll.
    enabled: canvasHasFocus,
    run: (doc) => doc.part(Viewport).panBy(-x * PAN_STEP, -y * PAN_STEP),
  }),
);

export const canvasCommands = [zoomIn, zoomOut, zoomFit, zoomActual, ...panCommands];
