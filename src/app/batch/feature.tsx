import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../commands/command.ts';
import type { Feature } from '../feature.ts';
import { Button } from '../ui/Button.tsx';
import { attempt } from '../ui/notices.ts';
import { planBatch } from './plan.ts';
import { sortFiles, type SortedFiles } from './sort-files.ts';
import { countFinished, hasUnsavedResults, useBatch } from './store.ts';

async function show(added?: SortedFiles): Promise<void> {
  const { showBatch } = await import('./show.tsx');
  void showBatch(added);
}

const batchCommand: Command = {
  label: 'Batch',
  group: 'File',
  icon: Layers,
  place: 'top',
  run: () => show(),
};

/** Takes files that hold more than one image, and any file while the batch is on show. */
async function openFiles(files: File[]): Promise<boolean> {
  const { shown } = useBatch.getState();
  if (!shown && files.length < 2) return false;
  const sorted = await sortFiles(files);
  const isBatch = sorted.pictures > 1 && planBatch(sorted.images, sorted.masks).length > 1;
  if (shown || isBatch) await show(sorted);
  return shown || isBatch;
}

function Status(): ReactNode {
  const total = useBatch(({ items }) => items.length);
  const finished = useBatch(countFinished);
  if (total === 0) return null;
  const label = `Batch: ${finished} of ${total}`;
  return <Button label={label} icon={Layers} variant="quiet" onClick={() => attempt(show)} />;
}

export const batchFeature: Feature = {
  commands: [batchCommand],
  Status,
  openFiles,
  start() {
    window.addEventListener('beforeunload', (event) => {
      if (hasUnsavedResults(useBatch.getState())) event.preventDefault();
    });
  },
};
