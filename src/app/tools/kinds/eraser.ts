import { Eraser } from 'lucide-react';
import { strokeTool } from '../parts/stroke-tool.tsx';
import type { Tool } from '../tool.ts';

export const eraser: Tool = {
  label: 'Eraser',
  icon: Eraser,
  key: 'e',
  hint: 'Drag over what the fit should leave out.',
  ...strokeTool('subtract'),
};
