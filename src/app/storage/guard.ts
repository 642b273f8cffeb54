import { createElement } from 'react';
import { useDocument } from '../store/document.ts';
import { showDialog } from '../ui/dialogs.tsx';
import { isRegionKept } from './kept-region.ts';
import { saveProject } from './project-files.ts';
import { ReplaceDialog, type Decision } from './ReplaceDialog.tsx';
import { useAutosave } from './store.ts';

/** Whether the open document may be replaced. Asks if that would lose a drawn region. */
export async function confirmReplace(): Promise<boolean> {
  const { source } = useDocument.getState();
  if (!source || isRegionKept()) return true;
  const decision = await showDialog<Decision>((close) =>
    createElement(ReplaceDialog, { name: source.name, close }),
  );
  if (decision === 'save') await saveProject();
  return decision !== undefined;
}

/** Has the browser ask before it leaves a drawn region that is stored nowhere. */
export function guardAgainstLeaving(): void {
  window.addEventListener('beforeunload', (event) => {
    const { enabled, status } = useAutosave.getState();
    if (!isRegionKept() && !(enabled && status === 'saved')) event.preventDefault();
  });
}
