import { Hand } from 'lucide-react';
import { keepsOutline } from '../parts/outline-tool.tsx';
import type { Tool } from '../tool.ts';

export const pan: Tool = {
  label: 'Pan',
  icon: Hand,
  key: 'h',
  hint: 'Drag to move the picture. With any other tool, hold Space.',
  cursor: 'grab',
  input: {},
  ...keepsOutline,
};
