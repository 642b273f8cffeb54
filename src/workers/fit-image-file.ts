import type { ImageFiles } from '../analysis/image/open.ts';
import type { ReportOptions } from '../analysis/image/report.ts';
import type { ResultFiles } from '../analysis/report/files.ts';
import type { Settings } from '../fpca/types.ts';
import { fitImage } from './fit-image.ts';
import { keep } from './keep.ts';
import type { RunControl, Runner } from './runner.ts';

export interface ImageFileTask extends ImageFiles {
  settings: Settings;
  report?: ReportOptions;
}

/** From an image's bytes to the files of its result: one input of a command or a batch. */
export async function fitImageFile(
  runner: Runner,
  { settings, report, ...files }: ImageFileTask,
  { signal, onProgress }: RunControl = {},
): Promise<ResultFiles> {
  const [{ image, region, notes }] = await Promise.all([
    runner.run('read.imageAndMask', files, { signal }),
    runner.warm('image.fitChannel'),
  ]);
  const result = await fitImage(runner, { image, region, settings }, { signal, onProgress });
  const options = { ...report, notes, imageName: files.input.name };
  return runner.run('export.report', { image: keep(image), region, result, options }, { signal });
}
