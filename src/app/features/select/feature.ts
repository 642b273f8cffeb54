import { toolCommand } from '../../canvas/toolbox.ts';
import { ImageSource } from '../../documents/image/source.ts';
import type { Feature } from '../../editor/feature.ts';
import { cutOutItem } from './exports.ts';
import { FindLungs } from './lungs.tsx';
import { objectTool } from './tool.tsx';
import './select.css';

export const selectFeature: Feature = {
  commands: [toolCommand(objectTool)],
  only: ImageSource,
  Panel: FindLungs,
  exports: async (doc) =>
    doc.state.region ? [true, false].map((crop) => cutOutItem(doc.as(ImageSource), crop)) : [],
};
