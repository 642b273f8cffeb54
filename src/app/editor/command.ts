import type { LucideIcon } from 'lucide-react';
import type { OpenDocument } from './document.ts';
import type { Editor } from './editor.ts';

/** Something the user can do. Buttons, shortcuts and the help sheet are all made from these. */
export interface Command<Target = Editor> {
  label: string;
  /** Its heading in the help sheet. */
  group: 'File' | 'Edit' | 'Tools' | 'Drawing' | 'Region' | 'Fit' | 'View';
  icon?: LucideIcon;
  /** In the notation of tinykeys, such as `$mod+Shift+z`; `[Shift]+?` makes Shift optional. */
  keys?: string[];
  /** Where the shell puts its button, if anywhere. The top takes the groups File and Edit. */
  place?: 'top' | 'toolbar';
  /** Whether it is offered at all. Like the next two, it is asked again whenever any state changes. */
  visible?: (target: Target) => boolean;
  enabled?: (target: Target) => boolean;
  /** Makes it a toggle, and says whether it is on. */
  active?: (target: Target) => boolean;
  /** A failure is shown to the user. */
  run: (target: Target) => unknown;
}

/** A command that works on the open document, and is disabled while there is none. */
export function documentCommand(command: Command<OpenDocument>): Command {
  const { visible, enabled, active, run } = command;
  return {
    ...command,
    visible: visible && (({ doc }) => doc !== null && visible(doc)),
    enabled: ({ doc }) => doc !== null && (enabled?.(doc) ?? true),
    active: active && (({ doc }) => doc !== null && active(doc)),
    run: ({ doc }) => doc && run(doc),
  };
}
