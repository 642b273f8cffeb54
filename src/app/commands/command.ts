import type { LucideIcon } from 'lucide-react';

/** Something the user can do. Buttons, shortcuts and the help sheet are all made from these. */
export interface Command {
  label: string;
  /** Its heading in the help sheet. */
  group: 'File' | 'Edit' | 'Tools' | 'Drawing' | 'Region' | 'Fit' | 'View';
  icon?: LucideIcon;
  /** In the notation of tinykeys, such as `$mod+Shift+z`; `[Shift]+?` makes Shift optional. */
  keys?: string[];
  /** Where the shell puts its button, if anywhere. The top takes the groups File and Edit. */
  place?: 'top' | 'toolbar';
  /** Whether it is offered at all. Like the next two, it may read any store made by `watched`. */
  visible?: () => boolean;
  enabled?: () => boolean;
  /** Makes it a toggle, and says whether it is on. */
  active?: () => boolean;
  /** A failure is shown to the user. */
  run: () => unknown;
}
