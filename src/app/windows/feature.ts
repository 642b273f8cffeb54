import type { Feature } from '../feature.ts';
import { windowsCommands } from './commands.ts';
import { windowsExports } from './exports.ts';
import { followChoices } from './follow.ts';
import { tartanSample } from './sample.ts';
import { windowsViews } from './views.tsx';
import { WindowsPanel } from './WindowsPanel.tsx';

export const windowsFeature: Feature = {
  commands: windowsCommands,
  views: windowsViews,
  samples: [tartanSample],
  Panel: WindowsPanel,
  exports: async () => windowsExports(),
  start: followChoices,
};
