import type { StageInput, StagePointer } from '../canvas/pointer.ts';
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

/** The CSS cursor over the stage. With `grab`, a drag pans. */
export function useToolCursor(): string {
  return useTools((state) => state.cursor ?? state.tool?.cursor ?? 'crosshair');
}
