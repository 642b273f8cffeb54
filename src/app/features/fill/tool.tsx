import { SquareSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Windows } from '../../../analysis/fill/windows.ts';
import { boxBetween, clipBox, distance, type Point } from '../../../region/geometry.ts';
import type { Drag, Tool, ToolPointer } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { ImageSource } from '../../documents/image/source.ts';
import { documentCommand } from '../../editor/command.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { useOption } from '../../editor/hooks.ts';
import { lastingOption } from '../../editor/options.ts';
import { ARROWS } from '../../ui/keys.ts';
import { Segmented } from '../../ui/Segmented.tsx';
import { dragWindows, gripAt, windowsAround } from './arrange.ts';
import { Predictor } from './predictor.ts';

/** In screen pixels. */
const REACH = 7;

/** Whether the two windows move as one. */
export const TOGETHER = lastingOption(true);

function reachOf(doc: OpenDocument): number {
  return REACH / doc.part(Viewport).state.transform.scaleX;
}

/** Alt turns the choice round for as long as it is held. */
function together(doc: OpenDocument): boolean {
  return doc.options.get(TOGETHER) !== (doc.part(Toolbox).heldMode === 'subtract');
}

/** The windows as they are drawn: the outer one of a stored project may overhang the image. */
function shownWindows({ state, source }: OpenDocument): Windows | null {
  const { windows } = state.fill;
  return windows && { ...windows, outer: clipBox(windows.outer, source) };
}

function beginDrag(doc: OpenDocument, start: ToolPointer): Drag | undefined {
  const [windows, image, reach] = [shownWindows(doc), doc.source, reachOf(doc)];
  if (!windows) return undefined;
  const grip = doc.part(Toolbox).heldMode === 'add' ? null : gripAt(start, windows, reach);

  const windowsAt = (point: Point): Windows => {
    if (grip) return dragWindows(windows, grip, offset(start, point), image, together(doc));
    if (distance(start, point) > reach)
      return windowsAround(clipBox(boxBetween(start, point), image), image);
    const { x, y, width, height } = windows.inner;
    const by = offset({ x: x + width / 2, y: y + height / 2 }, start);
    return dragWindows(windows, { window: 'inner', x: 0, y: 0 }, by, image, true);
  };

  doc.part(Predictor).noteDragging(true);
  function finish(): void {
    doc.part(Predictor).noteDragging(false);
    doc.commitWindows(windows);
  }
  return {
    move: (point) => placeWindows(doc, windowsAt(point)),
    finish,
    cancel() {
      placeWindows(doc, windows);
      finish();
    },
  };
}

function offset(from: Point, to: Point): Point {
  return { x: Math.round(to.x - from.x), y: Math.round(to.y - from.y) };
}

function placeWindows(doc: OpenDocument, windows: Windows): void {
  if (JSON.stringify(windows) !== JSON.stringify(doc.state.fill.windows))
    doc.changeFill({ windows });
}

function cursorAt(doc: OpenDocument, pointer: ToolPointer): string | undefined {
  const windows = shownWindows(doc);
  const grip = windows && !pointer.shiftKey && gripAt(pointer, windows, reachOf(doc));
  if (!grip) return undefined;
  const { x, y } = grip;
  if (x && y) return x === y ? 'nwse-resize' : 'nesw-resize';
  return x ? 'ew-resize' : y ? 'ns-resize' : 'move';
}

function WindowsOptions(): ReactNode {
  const [linked, setLinked] = useOption(TOGETHER);
  return (
    <Segmented
      label="Move the windows"
      value={linked ? 'together' : 'apart'}
      options={[
        { value: 'together', label: 'Move both' },
        { value: 'apart', label: 'Move one' },
      ]}
      onChange={(value) => setLinked(value === 'together')}
    />
  );
}

export const windowsTool: Tool = {
  label: 'Two windows',
  icon: SquareSquare,
  key: 'd',
  hint: 'Drag a window or its edge. Drag elsewhere to draw a new one around an object.',
  keyHint: 'Shift draws anywhere.',
  visible: (doc) => doc.is(ImageSource),
  transient: true,
  press: beginDrag,
  hover: cursorAt,
  Options: WindowsOptions,
};

export const nudgeCommands = Object.entries(ARROWS).map(([direction, [x, y]]) =>
  documentCommand({
    label: `Move the windows ${direction.toLowerCase()}`,
    group: 'Drawing',
    keys: [`Shift+Arrow${direction}`],
    enabled: (doc) => doc.part(Toolbox).tool === windowsTool,
    run(doc) {
      const { windows } = doc.state.fill;
      if (!windows) return;
      const grip = { window: 'inner', x: 0, y: 0 } as const;
      placeWindows(doc, dragWindows(windows, grip, { x, y }, doc.source, together(doc)));
      // A run of key presses is one step to undo.
      doc.commitWindows(windows, { by: windowsTool });
    },
  }),
);
