import {
  BATCH_SUMMARY_FILE,
  batchSummary,
  failedRow,
  fittedRow,
  type BatchRow,
} from '../../../analysis/batch/batch-summary.ts';
import { CONTACT_SHEET_FILE, contactSheet } from '../../../analysis/batch/contact-sheet.ts';
import { EXTRA_EXPORTS } from '../../../analysis/image/extra-exports.ts';
import { readSummary } from '../../../analysis/report/files.ts';
import { withoutFlags } from '../../../formats/wording.ts';
import type { Settings } from '../../../fpca/types.ts';
import { readInputFile } from '../../../workers/content-of.ts';
import { fitImageFile, type ImageFileTask } from '../../../workers/fit-image-file.ts';
import type { RunControl, Runner } from '../../../workers/runner.ts';
import { messageOf } from '../../state/errors.ts';
import type { Item } from './plan.ts';

/** Fits one image as the command would. A failure becomes its row. */
export async function fitItem(
  runner: Runner,
  item: Item,
  { settings, findsLungs }: { settings: Settings; findsLungs: boolean },
  control: Required<RunControl>,
): Promise<Pick<Item, 'row' | 'files'>> {
  const { image, mask, folder, problem, corrected } = item;
  const worded = (row: BatchRow): BatchRow => ({
    ...row,
    message: withoutFlags(row.message, 'in the editor'),
  });
  if (problem) return { row: worded(failedRow(image.name, problem)) };
  try {
    control.onProgress({ fraction: 0 });
    const task: ImageFileTask = {
      input: await readInputFile(image),
      masks: mask && !corrected ? [await readInputFile(mask)] : [],
      apart: settings.regions === 'apart',
      drawn: corrected,
      selection: findsLungs && !corrected ? 'lungs' : undefined,
      settings,
      report: { extras: findsLungs ? ['outline'] : [] },
    };
    const files = await fitImageFile(runner, task, control);
    const blobs = Object.entries(files).map(([name, bytes]) => [
      name,
      new Blob([bytes as BlobPart]),
    ]);
    return {
      row: worded(fittedRow(image.name, folder, readSummary(files))),
      files: Object.fromEntries(blobs),
    };
  } catch (error) {
    return { row: worded(failedRow(image.name, messageOf(error))) };
  }
}

/** The summary and each item's files, by their paths in the zip. */
export function resultFiles(items: Item[], withArrays: boolean): [string, Blob][] {
  const rows = items.flatMap(({ row }) => row ?? []);
  const summary = batchSummary(rows);
  const files: [string, Blob][] = [[BATCH_SUMMARY_FILE, new Blob([summary as BlobPart])]];
  const { file } = EXTRA_EXPORTS.outline;
  if (items.some((item) => item.files?.[file]))
    files.push([CONTACT_SHEET_FILE, new Blob([contactSheet(rows, file) as BlobPart])]);
  for (const { folder, files: own = {} } of items) {
    for (const [name, content] of Object.entries(own)) {
      if (withArrays || !name.endsWith('.npz')) files.push([`${folder}/${name}`, content]);
    }
  }
  return files;
}
