import { Pentagon } from 'lucide-react';
import { outlineTool } from '../parts/outline-tool.tsx';
import type { Tool } from '../tool.ts';

export const polygonTool: Tool = {
  label: 'Polygon',
  icon: Pentagon,
  key: 'p',
  hint: 'Click each corner, then the first again or Enter. Drag a corner to move it.',
  ...outlineTool(async (from, to) => [from, to]),
};
