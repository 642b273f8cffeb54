import type { StageInput } from '../canvas/pointer.ts';

export const toolInput: StageInput = {};

/** The CSS cursor over the stage. With `grab`, a drag pans. */
export function useToolCursor(): string {
  return 'crosshair';
}
