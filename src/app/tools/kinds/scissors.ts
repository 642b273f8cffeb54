import { Scissors } from 'lucide-react';
import { pool } from '../../../workers/browser-pool.ts';
import { keep } from '../../../workers/keep.ts';
import { outlineTool } from '../parts/outline-tool.tsx';
import type { Tool } from '../tool.ts';

export const scissors: Tool = {
  label: 'Scissors',
  icon: Scissors,
  key: 's',
  hint: 'Click along an edge and the line follows it. Click the first point or press Enter to close.',
  ...outlineTool((from, to, { image }) =>
    pool.run('region.trace', { image: keep(image), from, to }, { urgent: true }),
  ),
};
