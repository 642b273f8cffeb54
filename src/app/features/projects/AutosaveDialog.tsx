import { Trash2 } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { CommandButton } from '../../editor/CommandButton.tsx';
import { useEditor } from '../../editor/hooks.ts';
import { useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatBytes } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Autosave } from './autosave.ts';
import type { Save } from './database.ts';
import { saveProjectCommand } from './project-files.ts';
import { claimedIds } from './tab-lock.ts';

interface Listed extends Save {
  isOpen: boolean;
}

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

async function list({ database }: Autosave): Promise<Listed[]> {
  const [saves, claimed] = await Promise.all([database.list(), claimedIds()]);
  return saves.map((save) => ({ ...save, isOpen: claimed.includes(save.id) }));
}

export function AutosaveDialog({ close }: { close: () => void }): ReactNode {
  const editor = useEditor();
  const autosave = editor.part(Autosave);
  const { enabled, status, problem, id } = useStore(autosave);
  const [saves, setSaves] = useState<Listed[]>();
  const refresh = useCallback(() => list(autosave).then(setSaves, () => setSaves([])), [autosave]);
  useEffect(() => void refresh(), [refresh, status]);
  const change = (action: () => Promise<unknown>): void =>
    void editor.messages.attempt(action).then(refresh);
  function open(save: Save): void {
    close();
    void editor.messages.attempt(() => autosave.open(save));
  }

  const actions = (
    <>
      <Button
        label="Clear saved work"
        icon={Trash2}
        disabled={!saves?.length}
        onClick={() => change(() => autosave.announce('cleared'))}
      />
      <CommandButton command={saveProjectCommand} variant="primary" />
    </>
  );
  return (
    <Dialog title="Autosave" actions={actions} onClose={close}>
      <Checkbox
        label="Save my work in this browser"
        checked={enabled}
        onChange={(checked) => change(() => autosave.announce(checked ? 'on' : 'off'))}
      />
      <p className="hint">
        The data, region, settings and result come back after a reload or a crash. They never leave
        this device. Of an image, only the pixels and the file’s name are kept: no patient details
        and no location.
      </p>
      {problem && <Notice tone="warning">{problem}</Notice>}
      {saves?.length === 0 && <p className="saves hint">Nothing is saved in this browser.</p>}
      {!!saves?.length && (
        <ul className="saves" aria-label="Saved work">
          {saves.map((save) => (
            <li key={save.id}>
              <div>
                <strong>{save.name}</strong>
                <p className="hint">
                  {TIME.format(save.savedAt)} · {formatBytes(sizeOf(save))}
                </p>
              </div>
              {save.id === id || save.isOpen ? (
                <span className="hint">{save.id === id ? 'This tab' : 'Another tab'}</span>
              ) : (
                <>
                  <Button label="Restore" onClick={() => open(save)} />
                  <Button
                    label={`Delete ${save.name}`}
                    icon={Trash2}
                    iconOnly
                    onClick={() => change(() => autosave.delete(save.id))}
                  />
                </>
              )}
            </li>
          ))}
        </ul>
      )}
      <p className="hint">
        A private window forgets all this when it closes, and any browser may when its disk runs
        low. To keep work for good, save a project file.
      </p>
    </Dialog>
  );
}

function sizeOf({ parts }: Save): number {
  return Object.values(parts).reduce((sum, length) => sum + length, 0);
}
