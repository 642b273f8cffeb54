import type { ReactNode } from 'react';
import { isRegionSaved } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { saveProject } from './project-files.ts';

type Decision = 'save' | 'discard';

interface Props {
  name: string;
  close: (decision?: Decision) => void;
}

function ReplaceDialog({ name, close }: Props): ReactNode {
  const actions = (
    <>
      <Button label="Cancel" variant="quiet" onClick={() => close()} />
      <Button label="Discard" onClick={() => close('discard')} />
      <Button label="Save project" variant="primary" data-autofocus onClick={() => close('save')} />
    </>
  );
  return (
    <Dialog title="Keep the region that you drew?" actions={actions} onClose={close}>
      <p>
        This closes <strong>{name}</strong>, and autosave keeps only what is open. To come back to
        it, save a project: one file with the data, region, settings and result.
      </p>
    </Dialog>
  );
}

/** Whether the open document may be replaced. Asks if that would lose a drawn region. */
export async function confirmReplace({ doc, messages }: Editor): Promise<boolean> {
  if (!doc || isRegionSaved(doc.state)) return true;
  const decision = await messages.showDialog<Decision>((close) => (
    <ReplaceDialog name={doc.source.name} close={close} />
  ));
  if (decision === 'save') await saveProject(doc);
  return decision !== undefined;
}
