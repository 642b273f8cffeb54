import { SquareSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Windows } from '../../analysis/fill/windows.ts';
import { boxBetween, clipBox, distance, type Point, type Size } from '../../region/geometry.ts';
import type { StagePointer } from '../canvas/pointer.ts';
import { useDocument } from '../store/document.ts';
import { useViewport } from '../store/viewport.ts';
import { dragInput, isDragging, type Drag } from '../tools/parts/drag.ts';
import { useTools } from '../tools/store.ts';
import type { Tool } from '../tools/tool.ts';
import { Segmented } from '../ui/Segmented.tsx';
import { dragWindows, gripAt, windowsAround, type Grip } from './arrange.ts';
import { useHandling, useWindows } from './store.ts';

/** In screen pixels. */
const REACH = 7;

function reach(): number {
  return REACH / useViewport.getState().transform.scaleX;
}

function placed(): { windows: Windows; image: Size } | undefined {
  const { windows } = useWindows.getState();
  const image = useDocument.getState().source?.image;
  return windows && image ? { windows, image } : undefined;
}

/** Alt turns the choice round for as long as it is held. */
function together(): boolean {
  return useHandling.getState().together !== (useTools.getState().heldMode === 'subtract');
}

function beginDrag(start: Point): Drag | undefined {
  const before = placed();
  if (!before) return undefined;
  const { windows, image } = before;
  const grip = gripAt(start, windows, image, reach());
  const draws = !grip || useTools.getState().heldMode === 'add';

  function windowsAt(point: Point): Windows {
    if (grip && !draws) return dragWindows(windows, grip, offset(start, point), image, together());
    if (distance(start, point) > reach())
      return windowsAround(clipBox(boxBetween(start, point), image), image);
    const { x, y, width, height } = windows.inner;
    const by = offset({ x: x + width / 2, y: y + height / 2 }, start);
    return dragWindows(windows, { window: 'inner', x: 0, y: 0 }, by, image, true);
  }

  useHandling.setState({ dragging: true });
  const finish = (): void => useHandling.setState({ dragging: false });
  return {
    move: (point) => placeWindows(windowsAt(point)),
    finish,
    cancel() {
      placeWindows(windows);
      finish();
    },
  };
}

function offset(from: Point, to: Point): Point {
  return { x: Math.round(to.x - from.x), y: Math.round(to.y - from.y) };
}

function placeWindows(windows: Windows): void {
  if (JSON.stringify(windows) !== JSON.stringify(useWindows.getState().windows))
    useWindows.setState({ windows });
}

/** Moves both windows, as the arrow keys do. */
export function nudge(by: Point): void {
  const now = placed();
  if (now)
    placeWindows(
      dragWindows(now.windows, { window: 'inner', x: 0, y: 0 }, by, now.image, together()),
    );
}

function cursorFor({ x, y }: Grip): string {
  if (x && y) return x === y ? 'nwse-resize' : 'nesw-resize';
  return x ? 'ew-resize' : y ? 'ns-resize' : 'move';
}

function showCursor(pointer: StagePointer): void {
  const now = placed();
  const grip = now && !pointer.shiftKey && gripAt(pointer, now.windows, now.image, reach());
  const cursor = grip ? cursorFor(grip) : null;
  if (cursor !== useTools.getState().cursor) useTools.setState({ cursor });
}

function Options(): ReactNode {
  const linked = useHandling((state) => state.together);
  return (
    <Segmented
      label="Move the windows"
      value={linked ? 'together' : 'apart'}
      options={[
        { value: 'together', label: 'Together' },
        { value: 'apart', label: 'Apart' },
      ]}
      onChange={(value) => useHandling.setState({ together: value === 'together' })}
    />
  );
}

const input = dragInput(beginDrag);

export const windowsTool: Tool = {
  label: 'Two windows',
  icon: SquareSquare,
  key: 'd',
  hint: 'Drag a window or its edge. Drag elsewhere, or with Shift, to draw a new one around an object.',
  visible: () => useDocument.getState().source?.kind !== 'table',
  input: {
    ...input,
    move: (pointer) => (isDragging() ? input.move?.(pointer) : showCursor(pointer)),
  },
  Options,
};
