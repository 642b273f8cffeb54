import type { Feature } from '../../editor/feature.ts';
import {
  cleanUpCommands,
  edgeCommands,
  historyCommands,
  importMaskCommand,
  newRegionCommand,
  splitCommand,
  typeRegionCommand,
  wholeRegionCommands,
} from './commands.ts';
import { RegionPanel } from './RegionPanel.tsx';

export const regionFeature: Feature = {
  commands: [
    ...historyCommands,
    newRegionCommand,
    splitCommand,
    ...wholeRegionCommands,
    ...edgeCommands,
    ...cleanUpCommands,
    typeRegionCommand,
    importMaskCommand,
  ],
  Panel: RegionPanel,
};
