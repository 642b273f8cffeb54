import { Save } from 'lucide-react';
import { stemOf } from '../../analysis/batch/pair-masks.ts';
import { PROJECT_EXTENSION } from '../../formats/project/signature.ts';
import { pool } from '../../workers/browser-pool.ts';
import { keep, type Keepable } from '../../workers/keep.ts';
import type { JobInput } from '../../workers/registry.ts';
import type { Command } from '../commands/command.ts';
import { hasDocument, useDocument } from '../store/document.ts';
import { download } from '../ui/files.ts';
import { markRegionKept } from './kept-region.ts';
import { currentProject } from './snapshot.ts';

export const saveProjectCommand: Command = {
  label: 'Save project',
  group: 'File',
  icon: Save,
  keys: ['$mod+s'],
  place: 'top',
  enabled: hasDocument,
  run: saveProject,
};

export async function saveProject(): Promise<void> {
  const name = useDocument.getState().source?.name ?? '';
  download(stemOf(name) + PROJECT_EXTENSION, await projectBytes());
}

export async function projectBytes(): Promise<Uint8Array> {
  const input = jobInput();
  const { region } = useDocument.getState();
  const bytes = await pool.run('project.write', input, { urgent: true });
  markRegionKept(region);
  return bytes;
}

export function modelBytes(signal?: AbortSignal): Promise<Uint8Array> {
  return pool.run('project.model', jobInput(), { urgent: true, signal });
}

/** Of the source, only the data: an image's `file` may name a patient. */
function jobInput(): Keepable<JobInput<'project.write'>> {
  const project = currentProject();
  if (!project) throw new Error('There is nothing to save. Open an image or a table first.');
  const { source, region, ...plain } = project;
  const rest = { ...plain, region: region && keep(region) };
  return source.kind === 'image'
    ? { ...rest, kind: 'image', image: keep(source.image) }
    : { ...rest, kind: 'table', table: keep(source.table), recipe: source.recipe };
}
