import { isDeepStrictEqual } from 'node:util';
import type { OpenedProject } from '../analysis/project/types.ts';
import type { ResultFiles } from '../analysis/report/files.ts';
import type { TableData } from '../analysis/table/types.ts';
import type { Image } from '../formats/image.ts';
import { InputError } from '../fpca/errors.ts';
import { resolveSettings, withChanges } from '../fpca/settings.ts';
import { shownRegions } from '../region/drawn-regions.ts';
import { fillImage } from '../workers/fill-image.ts';
import { fitRegions } from '../workers/fit-regions.ts';
import { keep } from '../workers/keep.ts';
import type { FitFlags } from './fit-flags.ts';
import { imageFilesOf, reportOptionsOf } from './image-input.ts';
import { outputNames } from './output-names.ts';
import type { FitRequest, InputHandler } from './request.ts';
import { fillMethodOf } from './table-input.ts';

type Request = FitRequest<FitFlags>;

/** Writes a project's own result, or fits it anew if it has none or the flags change it. */
export const fitProjectInput: InputHandler<FitFlags> = async (request) => {
  const { input, masks, runner, flags } = request;
  const saved = await runner.run('project.readProject', input);
  const settings = withChanges(saved.settings, request.settings);
  const changed =
    masks.length > 0 ||
    flags.select !== undefined ||
    !isDeepStrictEqual(resolveSettings(settings), resolveSettings(saved.settings));
  const { source, result } = saved;
  if (source.kind === 'stack') {
    throw new InputError(
      `${input.name} holds a stack. Open it in the app, or give its files to fpca stack.`,
    );
  }
  if (saved.fromModel && result) {
    if (changed || flags.fill) {
      throw new InputError(
        `${input.name} is a model, and holds no data to fit again. ` +
          'Leave out --mask, --fill and the settings, or give the project or the original file.',
      );
    }
    const options = { ...reportOptionsOf(flags), imageName: saved.name };
    return runner.run('project.modelReport', { ...saved, source, result, options });
  }
  request.folder?.check(outputNames(source.kind, flags));
  const project = { ...saved, settings, result: changed ? null : result };
  return source.kind === 'image'
    ? imageFiles(source.image, project, request)
    : tableFiles(source.table, project, request);
};

async function imageFiles(
  image: Image,
  project: OpenedProject,
  request: Request,
): Promise<ResultFiles> {
  const { runner, flags, onProgress } = request;
  const { name, settings, view } = project;
  const masked = await runner.run('read.applyMask', {
    ...imageFilesOf(request),
    image: keep(image),
    name,
  });
  const region = masked.region ?? project.region;
  const regions = masked.region ? masked.regions : shownRegions(project.regions);
  const result =
    project.result ??
    (await fitRegions(runner, { image, region, regions, settings }, { onProgress }));
  const options = {
    ...reportOptionsOf(flags),
    extent: flags.extent ?? view?.extent,
    notes: [...image.notes, ...masked.notes],
    imageName: name,
  };
  const fitted = { image: keep(image), region, regions, result, options };
  if (!flags.fill) return runner.run('export.report', fitted);
  const fill = await fillImage(runner, image, { kind: 'holes', region }, { onProgress });
  return runner.run('fill.report', { ...fitted, fill });
}

async function tableFiles(
  table: TableData,
  { settings, result: saved, ...project }: OpenedProject,
  { masks, flags, runner, onProgress }: Request,
): Promise<ResultFiles> {
  const masked = await runner.run('table.maskCells', { masks, table: keep(table) });
  const region = masked.region ?? project.region;
  const noted = { ...table, notes: [...table.notes, ...masked.notes] };
  const problem = { table: keep(noted), region, settings };
  const result = saved
    ? { ...saved, fit: saved.channels[0].fit }
    : await runner.run('table.fitTable', problem, { onProgress, split: true });
  return runner.run('table.tableReport', { ...problem, result, fill: fillMethodOf(flags) });
}
