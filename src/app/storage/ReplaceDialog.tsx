import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';

export type Decision = 'save' | 'discard';

interface Props {
  name: string;
  close: (decision?: Decision) => void;
}

export function ReplaceDialog({ name, close }: Props): ReactNode {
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
        This closes <strong>{name}</strong>, and its region is in no file yet. A project file keeps
        the data, the region, the settings and the result together.
      </p>
    </Dialog>
  );
}
