import type { Feature } from '../feature.ts';
import { drawingCommands } from '../tools/commands.ts';
import { startTools } from '../tools/start.ts';
import { ToolOverlay } from '../tools/ToolOverlay.tsx';
import {
  cleanUpCommands,
  edgeCommands,
  historyCommands,
  typeRegionCommand,
  wholeRegionCommands,
} from './commands.ts';
import { RegionPanel } from './RegionPanel.tsx';

export const regionFeature: Feature = {
  // Drawing comes first, so that the undo key takes back a point of an unfinished outline.
  commands: [
    ...drawingCommands,
    ...historyCommands,
    ...wholeRegionCommands,
    ...edgeCommands,
    ...cleanUpCommands,
    typeRegionCommand,
  ],
  Panel: RegionPanel,
  Overlay: ToolOverlay,
  start: startTools,
};
