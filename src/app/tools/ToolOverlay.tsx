import type { ReactNode } from 'react';
import { useTools } from './store.ts';

export function ToolOverlay(): ReactNode {
  const tool = useTools((state) => state.tool);
  return tool?.Overlay && <tool.Overlay />;
}
