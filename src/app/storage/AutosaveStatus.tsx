import {
  CircleCheck,
  CircleDashed,
  CircleOff,
  HardDrive,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useDocument } from '../store/document.ts';
import { Button } from '../ui/Button.tsx';
import { showDialog } from '../ui/dialogs.tsx';
import { AutosaveDialog } from './AutosaveDialog.tsx';
import { useAutosave, type AutosaveState } from './store.ts';
import './storage.css';

function describe({ enabled, status }: AutosaveState, hasDocument: boolean): [string, LucideIcon] {
  if (!enabled) return ['Autosave off', CircleOff];
  if (status === 'restoring') return ['Restoring…', CircleDashed];
  if (!hasDocument) return ['Autosave on', HardDrive];
  if (status === 'saving') return ['Saving…', CircleDashed];
  return status === 'saved' ? ['Saved', CircleCheck] : ['Not saved', TriangleAlert];
}

export function AutosaveStatus(): ReactNode {
  const state = useAutosave();
  const [label, icon] = describe(
    state,
    useDocument(({ source }) => source !== null),
  );
  return (
    <span className="autosave-status" data-warning={icon === TriangleAlert || undefined}>
      <Button
        label={label}
        icon={icon}
        variant="quiet"
        title="Your work in this browser"
        aria-haspopup="dialog"
        onClick={() => showDialog((close) => <AutosaveDialog close={close} />)}
      />
    </span>
  );
}
