import {
  CircleCheck,
  CircleDashed,
  CircleOff,
  HardDrive,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useEditor } from '../../editor/hooks.ts';
import { useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Autosave, type AutosaveState } from './autosave.ts';
import { AutosaveDialog } from './AutosaveDialog.tsx';
import './projects.css';

function describe({ enabled, status }: AutosaveState, hasDocument: boolean): [string, LucideIcon] {
  if (!enabled) return ['Autosave off', CircleOff];
  if (status === 'restoring') return ['Restoring…', CircleDashed];
  if (!hasDocument) return ['Autosave on', HardDrive];
  if (status === 'saving') return ['Autosaving…', CircleDashed];
  return status === 'saved' ? ['Autosaved', CircleCheck] : ['Not autosaved', TriangleAlert];
}

export function AutosaveStatus(): ReactNode {
  const editor = useEditor();
  const state = useStore(editor.part(Autosave));
  const [label, icon] = describe(
    state,
    useStore(editor, ({ doc }) => doc !== null),
  );
  return (
    <span className="status-item" data-warning={icon === TriangleAlert || undefined}>
      <Button
        label={label}
        icon={icon}
        variant="quiet"
        title="Your work in this browser"
        aria-haspopup="dialog"
        onClick={() => editor.messages.showDialog((close) => <AutosaveDialog close={close} />)}
      />
    </span>
  );
}
