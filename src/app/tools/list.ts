import { brush } from './kinds/brush.ts';
import { ellipseTool } from './kinds/ellipse.ts';
import { eraser } from './kinds/eraser.ts';
import { lasso } from './kinds/lasso.ts';
import { pan } from './kinds/pan.ts';
import { polygonTool } from './kinds/polygon.ts';
import { rectangleTool } from './kinds/rectangle.ts';
import { scissors } from './kinds/scissors.ts';
import { threshold } from './kinds/threshold.tsx';
import { wand } from './kinds/wand.tsx';

/** In the order of the toolbar. */
export const TOOLS = [
  pan,
  brush,
  eraser,
  rectangleTool,
  ellipseTool,
  lasso,
  polygonTool,
  scissors,
  wand,
  threshold,
];
