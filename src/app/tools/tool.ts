import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { StageInput } from '../canvas/pointer.ts';

/** One way of working on the stage. */
export interface Tool {
  label: string;
  icon: LucideIcon;
  key: string;
  /** How to use it, in one line above the stage. */
  hint: string;
  input: StageInput;
  /** It follows the switch between adding and subtracting. */
  hasMode?: boolean;
  /** A CSS cursor, by default a crosshair. With `grab`, a drag pans. */
  cursor?: string;
  visible?: () => boolean;
  /** Its controls, above the stage. */
  Options?: ComponentType;
  /** Konva nodes in image coordinates. */
  Overlay?: ComponentType;
  /** Drops what it holds, when the `next` tool is chosen, on Esc, or on opening a document. */
  leave?: (next?: Tool) => void;
}
