import { failedRow, fittedRow } from '../../analysis/batch/batch-summary.ts';
import { readSummary } from '../../analysis/report/files.ts';
import { withoutFlags } from '../../formats/wording.ts';
import { InputError } from '../../fpca/errors.ts';
import type { Settings } from '../../fpca/types.ts';
import { createBrowserPool, pool } from '../../workers/browser-pool.ts';
import { readInputFile } from '../../workers/content-of.ts';
import { fitImageFile } from '../../workers/fit-image-file.ts';
import type { Runner } from '../../workers/runner.ts';
import { shareThreads } from '../../workers/share-threads.ts';
import { messageOf } from '../ui/notices.ts';
import { planBatch } from './plan.ts';
import { useBatch, type Item } from './store.ts';

let controller = new AbortController();

/** Adds files and pairs them anew. A result is kept for as long as its image keeps its mask. */
export function addFiles(added: { images?: File[]; masks?: File[] }): void {
  stopBatch();
  const before = useBatch.getState();
  const images = joined(before.images, added.images);
  const masks = joined(before.masks, added.masks);
  const earlier = new Map(before.items.map((item) => [item.image, item]));
  const items = planBatch(images, masks).map((item) => {
    const old = earlier.get(item.image);
    const isSame = old?.mask === item.mask && old?.problem === item.problem;
    return old && isSame && old.folder === item.folder ? old : item;
  });
  useBatch.setState({ images, masks, items, downloaded: false });
  void runBatch();
}

/** A file that is given twice counts once. */
function joined(files: File[], more: File[] = []): File[] {
  const keyOf = ({ name, size, lastModified }: File): string => `${size} ${lastModified} ${name}`;
  const known = new Set(files.map(keyOf));
  return [...files, ...more.filter((file) => !known.has(keyOf(file)))];
}

export function changeBatchSettings(changes: Settings): void {
  stopBatch();
  useBatch.setState(({ settings, images, masks }) => ({
    settings: { ...settings, ...changes },
    items: planBatch(images, masks),
  }));
  void runBatch();
}

export function clearBatch(): void {
  stopBatch();
  useBatch.setState({ images: [], masks: [], items: [], downloaded: false });
}

export function stopBatch(): void {
  controller.abort();
  useBatch.setState(({ items }) => ({
    running: false,
    items: items.map((item) => ({ ...item, progress: undefined })),
  }));
}

/** Fits the items that have no result yet, side by side, going on past any that fails. */
export async function runBatch(): Promise<void> {
  controller = new AbortController();
  const { signal } = controller;
  const waiting = useBatch.getState().items.filter(({ row }) => !row);
  // What cannot be paired is told at once.
  waiting.sort((a, b) => Number(!a.problem) - Number(!b.problem));
  useBatch.setState({ running: true });
  async function work(runner: Runner): Promise<void> {
    for (let item = waiting.shift(); item && !signal.aborted; item = waiting.shift()) {
      const { image } = item;
      const outcome = await fitItem(item, runner, signal).catch((error) => ({
        row: failedRow(image.name, messageOf(error)),
      }));
      if (signal.aborted) return;
      const message = withoutFlags(outcome.row.message, 'in the editor');
      update(image, { ...outcome, row: { ...outcome.row, message }, progress: undefined });
      useBatch.setState({ downloaded: false });
    }
  }
  // Workers of its own, so that the editor never waits behind the batch.
  const pools = shareThreads(pool.threads, waiting.length).map(createBrowserPool);
  await Promise.all(pools.map((own) => work(own).finally(() => own.close())));
  if (!signal.aborted) useBatch.setState({ running: false });
}

async function fitItem(
  item: Item,
  runner: Runner,
  signal: AbortSignal,
): Promise<Required<Pick<Item, 'row' | 'files'>>> {
  const { image, mask, folder, problem } = item;
  if (problem) throw new InputError(problem);
  update(image, { progress: 0 });
  const { settings } = useBatch.getState();
  const task = {
    input: await readInputFile(image),
    mask: mask && (await readInputFile(mask)),
    settings,
  };
  const files = await fitImageFile(runner, task, {
    signal,
    onProgress: ({ fraction }) => signal.aborted || update(image, { progress: fraction }),
  });
  const blobs = Object.entries(files).map(([name, bytes]) => [name, new Blob([bytes as BlobPart])]);
  return {
    row: fittedRow(image.name, folder, readSummary(files)),
    files: Object.fromEntries(blobs),
  };
}

function update(image: File, changes: Partial<Item>): void {
  useBatch.setState(({ items }) => ({
    items: items.map((item) => (item.image === image ? { ...item, ...changes } : item)),
  }));
}
