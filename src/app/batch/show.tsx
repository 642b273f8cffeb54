import { useDocument } from '../store/document.ts';
import { showDialog } from '../ui/dialogs.tsx';
import { BatchDialog } from './BatchDialog.tsx';
import { addFiles, clearBatch } from './run.ts';
import type { SortedFiles } from './sort-files.ts';
import { useBatch } from './store.ts';

/** A new batch starts with the settings of the open image. It goes on while its dialog is closed. */
export async function showBatch(added?: SortedFiles): Promise<void> {
  const { shown, downloaded } = useBatch.getState();
  if (added && downloaded && !shown) clearBatch();
  const { source, settings } = useDocument.getState();
  if (!shown && useBatch.getState().items.length === 0) {
    useBatch.setState({ settings: source?.kind === 'image' ? settings : {} });
  }
  if (added) addFiles(added);
  if (shown) return;
  useBatch.setState({ shown: true });
  await showDialog((close) => <BatchDialog close={close} />);
  useBatch.setState({ shown: false });
}
