import type { Command } from '../commands/command.ts';
import { clickAtCentre } from './input.ts';
import { TOOLS } from './list.ts';
import { brushSizeCommands } from './parts/brush-size.ts';
import { isDragging } from './parts/drag.ts';
import { outlineCommands, useOutline } from './parts/outline.ts';
import { leaveTool, toolCommand, useTools } from './store.ts';

export const drawingCommands: Command[] = [
  ...TOOLS.map(toolCommand),
  ...brushSizeCommands,
  {
    label: 'Switch between adding and subtracting',
    group: 'Drawing',
    keys: ['x'],
    run: () => useTools.setState(({ mode }) => ({ mode: mode === 'add' ? 'subtract' : 'add' })),
  },
  {
    label: 'Click at the crosshair',
    group: 'Drawing',
    keys: ['c'],
    enabled: () => document.activeElement?.matches('.panes') === true,
    run: clickAtCentre,
  },
  ...outlineCommands,
  {
    label: 'Cancel the shape being drawn',
    group: 'Drawing',
    keys: ['[Shift]+[Alt]+Escape'],
    enabled: () => isDragging() || useOutline.getState().anchors.length > 0,
    run: () => leaveTool(),
  },
];
