import { Lasso } from 'lucide-react';
import { polygon } from '../../../region/shapes.ts';
import { shapeTool } from '../parts/shape-tool.tsx';
import type { Tool } from '../tool.ts';

export const lasso: Tool = {
  label: 'Lasso',
  icon: Lasso,
  key: 'l',
  hint: 'Drag around something, and let go to close the loop.',
  ...shapeTool((trail) => ({ outline: trail, shape: polygon([trail], 'nonzero') })),
};
