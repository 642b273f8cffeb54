import { Circle } from 'lucide-react';
import { ellipse } from '../../../region/shapes.ts';
import { ellipseOutline } from '../parts/Guide.tsx';
import { draggedBox, shapeTool } from '../parts/shape-tool.tsx';
import type { Tool } from '../tool.ts';

export const ellipseTool: Tool = {
  label: 'Ellipse',
  icon: Circle,
  key: 'o',
  hint: 'Drag across the box that it should fill.',
  ...shapeTool((trail) => {
    const box = draggedBox(trail);
    return { outline: ellipseOutline(box), shape: ellipse(box) };
  }),
};
