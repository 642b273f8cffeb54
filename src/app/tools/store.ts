import { create } from 'zustand';
import type { Command } from '../commands/command.ts';
import { watched } from '../commands/watched.ts';
import type { Mode } from '../region/edit.ts';
import { hasDocument } from '../store/document.ts';
import type { Tool } from './tool.ts';

interface ToolsState {
  tool: Tool | null;
  mode: Mode;
  /** The mode that Shift or Alt asks for while it is held. */
  heldMode: Mode | null;
  /** In place of the tool's usual cursor, for what lies under the pointer. */
  cursor: string | null;
}

export const useTools = watched(
  create<ToolsState>(() => ({ tool: null, mode: 'add', heldMode: null, cursor: null })),
);

export function currentMode({ mode, heldMode } = useTools.getState()): Mode {
  return heldMode ?? mode;
}

export function noteModifiers({ shiftKey, altKey }: { shiftKey: boolean; altKey: boolean }): void {
  const heldMode = altKey ? 'subtract' : shiftKey ? 'add' : null;
  if (heldMode !== useTools.getState().heldMode) useTools.setState({ heldMode });
}

export function leaveTool(next?: Tool): void {
  const { tool } = useTools.getState();
  tool?.input.cancel?.();
  tool?.leave?.(next);
}

export function chooseTool(tool: Tool): void {
  if (tool === useTools.getState().tool) return;
  leaveTool(tool);
  useTools.setState({ tool, cursor: null });
}

/** A tool's button, key and line in the help sheet. */
export function toolCommand(tool: Tool): Command {
  return {
    label: tool.label,
    group: 'Tools',
    icon: tool.icon,
    keys: [tool.key],
    place: 'toolbar',
    visible: tool.visible,
    enabled: hasDocument,
    active: () => useTools.getState().tool === tool,
    run: () => chooseTool(tool),
  };
}
