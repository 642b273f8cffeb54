import type { ImageFiles } from '../analysis/image/open.ts';
import type { ReportOptions } from '../analysis/image/report.ts';
import type { ResultFiles } from '../analysis/report/files.ts';
import type { Settings } from '../fpca/types.ts';
import { fitRegions } from './fit-regions.ts';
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
  const [{ image, region, regions, notes }] = await Promise.all([
    runner.run('read.imageAndMask', files, { signal }),
    runner.warm('image.fitChannel'),
  ]);
  const result = await fitRegions(
    runner,
    { image, region, regions, settings },
    { signal, onProgress },
  );
  const options = { ...report, notes, imageName: files.input.name };
  return runner.run(
    'export.report',
    { image: keep(image), region, regions, result, options },
    { signal },
  );
}
