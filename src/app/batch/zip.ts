import { BATCH_SUMMARY_FILE, batchSummary } from '../../analysis/batch/batch-summary.ts';
import { pool } from '../../workers/browser-pool.ts';
import type { RunOptions } from '../../workers/runner.ts';
import { download } from '../ui/files.ts';
import { useBatch } from './store.ts';

/** Downloads what `fpca fit` would write: a folder for each image, and the summary. */
export async function downloadResults(withArrays: boolean, options: RunOptions): Promise<void> {
  const { items } = useBatch.getState();
  const summary = batchSummary(items.flatMap(({ row }) => row ?? []));
  const files: [string, Blob][] = [[BATCH_SUMMARY_FILE, new Blob([summary as BlobPart])]];
  for (const { folder, files: own = {} } of items) {
    for (const [name, content] of Object.entries(own)) {
      if (withArrays || !name.endsWith('.npz')) files.push([`${folder}/${name}`, content]);
    }
  }
  const zip = await pool.run('project.zipFiles', { files }, { ...options, urgent: true });
  download('fpca-batch.zip', zip);
  useBatch.setState({ downloaded: true });
}
