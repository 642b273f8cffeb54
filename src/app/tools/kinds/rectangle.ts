import { Square } from 'lucide-react';
import { rectangle } from '../../../region/shapes.ts';
import { draggedBox, shapeTool } from '../parts/shape-tool.tsx';
import type { Tool } from '../tool.ts';

export const rectangleTool: Tool = {
  label: 'Rectangle',
  icon: Square,
  key: 'r',
  hint: 'Drag from corner to corner.',
  ...shapeTool((trail) => {
    const box = draggedBox(trail);
    const { x, y } = box;
    const [right, bottom] = [x + box.width, y + box.height];
    const outline = [
      { x, y },
      { x: right, y },
      { x: right, y: bottom },
      { x, y: bottom },
    ];
    return { outline, shape: rectangle(box) };
  }),
};
