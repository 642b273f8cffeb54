import type { StageInput, StagePointer } from '../canvas/pointer.ts';
import { toImage, useViewport } from '../store/viewport.ts';
import { noteModifiers, useTools } from './store.ts';

function forward(event: Exclude<keyof StageInput, 'cancel'>): (pointer: StagePointer) => void {
  return (pointer) => {
    noteModifiers(pointer);
    useTools.getState().tool?.input[event]?.(pointer);
  };
}

/** Passes the stage's events on to the active tool. */
export const toolInput: StageInput = {
  down: forward('down'),
  move: forward('move'),
  up: forward('up'),
  doubleClick: forward('doubleClick'),
  cancel: () => useTools.getState().tool?.input.cancel?.(),
};

/** For the keyboard: the arrows move the picture under a crosshair, and this clicks there. */
export function clickAtCentre(): void {
  const { pane, transform } = useViewport.getState();
  const centre = toImage({ x: pane.width / 2, y: pane.height / 2 }, transform);
  const pointer = { ...centre, shiftKey: false, altKey: false, pointerType: 'mouse' };
  toolInput.down?.({ ...pointer, pressed: true });
  toolInput.up?.({ ...pointer, pressed: false });
}

/** The CSS cursor over the stage. With `grab`, a drag pans. */
export function useToolCursor(): string {
  return useTools((state) => state.cursor ?? state.tool?.cursor ?? 'crosshair');
}
