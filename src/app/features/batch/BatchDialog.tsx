import { Download, ImagePlus, Layers, Play, Plus, Square } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { useEditor } from '../../editor/hooks.ts';
import { messageOf } from '../../state/errors.ts';
import { useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { chooseFiles } from '../../ui/files.ts';
import { formatPercent } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { Batch, countFinished, type BatchState } from './batch.ts';
import { BatchSettings, InheritedSettings } from './BatchSettings.tsx';
import { ContactSheet } from './ContactSheet.tsx';
import { sortFiles, type Item } from './plan.ts';
import { ResultsTable } from './ResultsTable.tsx';
import './batch.css';

const PAGES = [
  { value: 'outlines', label: 'Outlines' },
  { value: 'figures', label: 'Figures' },
] as const;

function describe({ items, running }: BatchState): string {
  const count = (status: string): number =>
    items.filter(({ row }) => row?.status === status).length;
  const fitted = `${count('ok')} of ${items.length} fitted`;
  const failed = count('failed') > 0 ? `, ${count('failed')} failed` : '';
  return fitted + failed + (running ? '…' : '');
}

export function BatchDialog({ close }: { close: () => void }): ReactNode {
  const editor = useEditor();
  const batch = editor.part(Batch);
  const state = useStore(batch);
  const { items, running, findsLungs } = state;
  const [page, setPage] = useState<'outlines' | 'figures'>('outlines');
  const finished = countFinished(state);
  const [withArrays, setWithArrays] = useState(true);
  const [zipped, setZipped] = useState<number | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  const open = useCallback(
    (item: Item) => {
      close();
      void editor.messages.attempt(() => batch.open(item));
    },
    [editor, batch, close],
  );
  const addImages = async (): Promise<void> =>
    batch.add(await sortFiles(await chooseFiles({ multiple: true })));
  const addMasks = async (): Promise<void> =>
    batch.add({ masks: await chooseFiles({ multiple: true }) });

  async function openAsStack(): Promise<void> {
    batch.stop();
    close();
    const { openFilesAsStack } = await import('../../documents/stack/open.ts');
    await editor.whileOpening(`${items.length} files`, () =>
      openFilesAsStack(editor, items, findsLungs ? 'lungs' : undefined),
    );
  }

  async function download(): Promise<void> {
    setFailure(null);
    setZipped(0);
    await batch
      .download(withArrays, { onProgress: ({ fraction }) => setZipped(fraction) })
      .catch((error) => setFailure(messageOf(error)));
    setZipped(null);
  }

  const actions = items.length > 0 && (
    <>
      <p className="batch-count" aria-live="polite">
        {describe(state)}
      </p>
      <Checkbox label="Include arrays.npz" checked={withArrays} onChange={setWithArrays} />
      <Button label="Clear batch" onClick={() => batch.clear()} />
      {running && <Button label="Stop" icon={Square} onClick={() => batch.stop()} />}
      {!running && finished < items.length && (
        <Button label="Resume" icon={Play} onClick={() => batch.run()} />
      )}
      <Button
        label={zipped === null ? 'Download zip' : `Zipping, ${formatPercent(zipped, 0)}`}
        icon={Download}
        variant="primary"
        disabled={running || finished === 0 || zipped !== null}
        onClick={download}
      />
    </>
  );
  return (
    <Dialog title="Batch" size="large" actions={actions} onClose={close}>
      <div className="batch-bar">
        <Button label="Add images" icon={ImagePlus} onClick={addImages} />
        <Button label="Add masks" icon={Plus} onClick={addMasks} />
        {items.length > 1 && (
          <Button
            label="Open as a stack"
            title="One PCA across all the images, in place of a fit for each"
            icon={Layers}
            onClick={() => editor.messages.attempt(openAsStack)}
          />
        )}
        <BatchSettings />
      </div>
      <div className="batch-bar">
        <Checkbox
          label="Find lungs where there is no mask"
          checked={findsLungs}
          onChange={(on) => batch.chooseLungs(on)}
        />
        {findsLungs && <Segmented label="Show" value={page} options={PAGES} onChange={setPage} />}
      </div>
      <InheritedSettings />
      {items.length > 0 && findsLungs && page === 'outlines' ? (
        <ContactSheet items={batch.sortedItems} onOpen={open} />
      ) : items.length > 0 ? (
        <ResultsTable
          items={batch.sortedItems}
          order={state.order}
          onSort={(order) => batch.sort(order)}
          onOpen={open}
        />
      ) : (
        <div className="batch-empty">
          <Layers aria-hidden />
          <strong>Drop many images here, with their masks</strong>
          <p className="hint">
            They are paired by name: chest.png goes with chest_mask.png or chest.roi. Use Add masks
            for masks that have the same names as their images. Without masks, whole images are
            fitted.
          </p>
        </div>
      )}
      {failure && <Notice tone="error">{failure}</Notice>}
    </Dialog>
  );
}
