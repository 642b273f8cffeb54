import type { ReactNode } from 'react';

/** The active tool's controls, in a row above the stage. */
export function ToolOptions(): ReactNode {
  return null;
}
