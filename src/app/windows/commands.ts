import { Bandage, PaintBucket } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { ARROWS } from '../commands/keys.ts';
import { toolCommand, useTools } from '../tools/store.ts';
import { showSubject } from './follow.ts';
import { nudge, windowsTool } from './tool.tsx';

const { visible } = windowsTool;

export const fillCommands: Command[] = [
  {
    label: 'Remove this object',
    group: 'Region',
    icon: Bandage,
    keys: ['j'],
    visible,
    run: () => showSubject('object'),
  },
  {
    label: 'Predict holes',
    group: 'Region',
    icon: PaintBucket,
    visible,
    run: () => showSubject('holes'),
  },
];

const nudgeCommands = Object.entries(ARROWS).map(([direction, [x, y]]): Command => ({
  label: `Move the windows ${direction.toLowerCase()}`,
  group: 'Drawing',
  keys: [`Shift+Arrow${direction}`],
  visible,
  enabled: () => useTools.getState().tool === windowsTool,
  run: () => nudge({ x, y }),
}));

export const windowsCommands = [toolCommand(windowsTool), ...fillCommands, ...nudgeCommands];
