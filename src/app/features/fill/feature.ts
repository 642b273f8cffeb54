import { toolCommand } from '../../canvas/toolbox.ts';
import { ImageSource } from '../../documents/image/source.ts';
import type { Feature } from '../../editor/feature.ts';
import { fillCommands, followChoices } from './choices.ts';
import { fillExports } from './exports.ts';
import { FillPanel } from './FillPanel.tsx';
import { tartanSample } from './sample.ts';
import { nudgeCommands, windowsTool } from './tool.tsx';
import { fillViews } from './views.tsx';

export const fillFeature: Feature = {
  commands: [toolCommand(windowsTool), ...fillCommands, ...nudgeCommands],
  samples: [tartanSample],
  only: ImageSource,
  views: fillViews,
  Panel: FillPanel,
  exports: async (doc) => fillExports(doc.as(ImageSource)),
  attach: followChoices,
};
