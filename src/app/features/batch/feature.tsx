import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../../editor/command.ts';
import { CommandButton } from '../../editor/CommandButton.tsx';
import type { Editor } from '../../editor/editor.ts';
import type { Feature } from '../../editor/feature.ts';
import { useEditor } from '../../editor/hooks.ts';
import { useStore } from '../../state/store.ts';
import { Batch, countFinished } from './batch.ts';
import { BatchSteps, stepCommands } from './BatchSteps.tsx';
import { planBatch, sortFiles, type SortedFiles } from './plan.ts';

async function show(editor: Editor, added?: SortedFiles): Promise<void> {
  const { BatchDialog } = await import('./BatchDialog.tsx');
  void editor
    .part(Batch)
    .show(() => editor.messages.showDialog((close) => <BatchDialog close={close} />), added);
}

const batchCommand: Command = {
  label: 'Batch',
  group: 'File',
  icon: Layers,
  place: 'top',
  run: (editor) => show(editor),
};

/** Takes files that hold more than one image, a folder, and any file while the batch is on show. */
async function open(editor: Editor, files: File[]): Promise<boolean> {
  const always = editor.part(Batch).state.shown || Boolean(files[0].webkitRelativePath);
  if (!always && files.length < 2) return false;
  const sorted = await sortFiles(files);
  const isBatch =
    always || (sorted.pictures > 1 && planBatch(sorted.images, sorted.masks).length > 1);
  if (isBatch) await show(editor, sorted);
  return isBatch;
}

function Status(): ReactNode {
  const batch = useEditor().part(Batch);
  const total = useStore(batch, ({ items }) => items.length);
  const finished = useStore(batch, countFinished);
  if (total === 0) return null;
  const label = `Batch: ${finished} of ${total} done`;
  return <CommandButton command={{ ...batchCommand, label }} variant="quiet" />;
}

export const batchFeature: Feature = {
  commands: [batchCommand, ...stepCommands],
  Heading: BatchSteps,
  openers: [{ order: 30, open }],
  Status,
  start(editor) {
    const warn = (event: Event): unknown =>
      editor.part(Batch).hasUnsavedResults && event.preventDefault();
    window.addEventListener('beforeunload', warn, { signal: editor.signal });
  },
};
