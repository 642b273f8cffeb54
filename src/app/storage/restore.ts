import { readingAs } from '../../formats/refusals.ts';
import { useDocument } from '../store/document.ts';
import { attempt, notify } from '../ui/notices.ts';
import { adopt, inTurn, lastSaveOfTab } from './autosave.ts';
import { listSaves, readSave, type Save } from './database.ts';
import { confirmReplace } from './guard.ts';
import { markRegionKept } from './kept-region.ts';
import { remembered } from './remembered.ts';
import { showProject } from './snapshot.ts';
import { useAutosave } from './store.ts';
import { claim, type Release } from './tab-lock.ts';

/** Names a save while it is being opened. If it is still set later, the opening crashed the tab. */
const opening = remembered('localStorage', 'opening');
const SETTLE_MILLISECONDS = 500;

/** Brings back this tab's work, or else the newest that no other tab has open. */
export function restoreAtStart(): Promise<void> {
  return inTurn(async () => {
    if (useAutosave.getState().enabled) await attempt(restoreFirstFree);
    if (useAutosave.getState().status === 'restoring') useAutosave.setState({ status: 'unsaved' });
  });
}

async function restoreFirstFree(): Promise<void> {
  // The user is told of a refusal once there is something to save.
  const saves = await listSaves().catch(() => []);
  const isOwn = ({ id }: Save): boolean => id === lastSaveOfTab.get();
  for (const save of [...saves.filter(isOwn), ...saves.filter((save) => !isOwn(save))]) {
    const release = await claim(save.id, { wait: isOwn(save) });
    if (!release) continue;
    if (opening.get() !== save.id) return restore(save, release);
    release();
    const text = `The page stopped while it was restoring ${save.name}, perhaps for lack of memory.`;
    return notify(text, 'warning', { label: 'Try again', run: () => openSave(save) });
  }
  if (saves.length > 0) {
    notify(`${saves[0].name} is open in another tab. What you do here is saved separately.`);
  }
}

/** Moves this tab to another save. The work that it leaves stays saved. */
export async function openSave({ id, name }: Save): Promise<void> {
  if (useAutosave.getState().status === 'unsaved' && !(await confirmReplace())) return;
  await inTurn(async () => {
    const save = (await listSaves()).find((listed) => listed.id === id);
    if (!save) throw new Error(`The saved work on ${name} has been deleted.`);
    const release = await claim(id);
    if (!release) throw new Error(`${name} is open in another tab. Close it there first.`);
    await restore(save, release, useDocument.getState().source);
  });
}

/** Gives way if the user opens something in place of `replacing` meanwhile. */
async function restore(save: Save, release: Release, replacing: unknown = null): Promise<void> {
  const settle = (): void => opening.set(null);
  opening.set(save.id);
  window.addEventListener('pagehide', settle, { once: true });
  try {
    const { unpackBundle } = await import('../../analysis/project/stored-project.ts');
    const [bundle, project] = await readingAs(
      `The saved work on ${save.name}`,
      'a project',
      async () => {
        const bundle = await readSave(save);
        return [bundle, unpackBundle(bundle)] as const;
      },
    );
    if (useDocument.getState().source !== replacing) return release();
    adopt(save.id, release, { savedAt: save.savedAt, bundle });
    showProject(project);
    if (save.regionKept) markRegionKept();
    notify(`Restored your work on ${save.name}.`);
  } catch (error) {
    release();
    throw error;
  } finally {
    setTimeout(settle, SETTLE_MILLISECONDS);
  }
}
