import { readProject, writeModel, writeProject } from '../../analysis/project/files.ts';
import type { OpenedProject, Project } from '../../analysis/project/types.ts';
import { InputError } from '../../fpca/errors.ts';
import { handOver } from '../job.ts';
import { readInputFile } from '../content-of.ts';

export { zipFiles } from '../../analysis/batch/zip-files.ts';
export { readProject } from '../../analysis/project/files.ts';
export { modelReport } from '../../analysis/export/model-report.ts';

/** The source's fields stand at the top, where a worker can keep them between jobs. */
type FlatProject = Omit<Project, 'source'> & Project['source'];

export function write(input: FlatProject): Uint8Array {
  return handOver(writeProject({ ...input, source: input }));
}

export function model(input: FlatProject): Uint8Array {
  const { result } = input;
  if (!result || input.kind === 'stack')
    throw new InputError('There is no model yet. Save it once the fit is done.');
  return handOver(writeModel({ ...input, source: input, result }));
}

export async function open({ file }: { file: File }): Promise<OpenedProject> {
  return handOver(await readProject(await readInputFile(file)));
}
