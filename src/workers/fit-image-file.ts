import type { ReportOptions } from '../analysis/export/image-report.ts';
import type { ImageFiles } from '../analysis/image/open.ts';
import type { ResultFiles } from '../analysis/report/files.ts';
import type { Settings } from '../fpca/types.ts';
import { maskOfRegions, type NamedRegion } from '../region/named-regions.ts';
import { fitRegions } from './fit-regions.ts';
import { keep } from './keep.ts';
import type { RunControl, Runner } from './runner.ts';

export interface ImageFileTask extends ImageFiles {
  settings: Settings;
  /** Regions that the user drew, in place of those of a mask file. */
  drawn?: NamedRegion[];
  report?: ReportOptions;
}

/** From an image's bytes to the files of its result: one input of a command or a batch. */
export async function fitImageFile(
  runner: Runner,
  { settings, report, drawn, ...files }: ImageFileTask,
  { signal, onProgress }: RunControl = {},
): Promise<ResultFiles> {
  const [opened] = await Promise.all([
    runner.run('read.imageAndMask', files, { signal }),
    runner.warm('image.fitChannel'),
  ]);
  const { image, notes, region, regions } = drawn?.length
    ? { ...opened, region: maskOfRegions(drawn, opened.image), regions: drawn }
    : opened;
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
