import { Brush } from 'lucide-react';
import { strokeTool } from '../parts/stroke-tool.tsx';
import type { Tool } from '../tool.ts';

export const brush: Tool = {
  label: 'Brush',
  icon: Brush,
  key: 'b',
  hint: 'Drag to paint. Shift adds and Alt subtracts.',
  ...strokeTool(),
};
