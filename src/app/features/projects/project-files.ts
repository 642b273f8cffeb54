import { Save } from 'lucide-react';
import { stemOf } from '../../../analysis/batch/pair-masks.ts';
import type { Project } from '../../../analysis/project/types.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../../../formats/project/signature.ts';
import { keep, type Keepable } from '../../../workers/keep.ts';
import type { JobInput } from '../../../workers/registry.ts';
import { documentCommand } from '../../editor/command.ts';
import type { OpenDocument } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { freshResult } from '../../editor/result.ts';
import { headOf } from '../../files/head-of.ts';
import { download } from '../../ui/files.ts';
import { formatCount } from '../../ui/format.ts';

/** A document as a project. A result that is out of date is left out, to be fitted again. */
export function projectOf({ source, state }: OpenDocument): Project {
  const { region, regions, settings, display, fill } = state;
  const result = freshResult(state);
  return {
    name: source.name,
    source: source.stored,
    region,
    regions: source.stored.kind === 'table' ? undefined : regions,
    settings,
    result: result && (source.storedFit?.(result) ?? null),
    view: display,
    twoWindows: fill,
  };
}

/** Of the source, only the data: an image's `file` may name a patient. */
function jobInput(doc: OpenDocument): Keepable<JobInput<'project.write'>> {
  const { source, region, ...plain } = projectOf(doc);
  const rest = { ...plain, region: region && keep(region) };
  if (source.kind === 'stack') return { ...rest, ...source, stack: keep(source.stack) };
  return source.kind === 'image'
    ? { ...rest, ...source, image: keep(source.image) }
    : { ...rest, ...source, table: keep(source.table) };
}

export async function projectBytes(doc: OpenDocument): Promise<Uint8Array> {
  const { regions } = doc.state;
  const bytes = await doc.runNow('project.write', jobInput(doc));
  doc.markRegionSaved(regions);
  return bytes;
}

export function modelBytes(doc: OpenDocument, signal?: AbortSignal): Promise<Uint8Array> {
  return doc.runNow('project.model', jobInput(doc), { signal });
}

export async function saveProject(doc: OpenDocument): Promise<void> {
  download(stemOf(doc.source.name) + PROJECT_EXTENSION, await projectBytes(doc));
}

export const saveProjectCommand = documentCommand({
  label: 'Save project',
  group: 'File',
  icon: Save,
  keys: ['$mod+s'],
  place: 'top',
  run: saveProject,
});

/** Opens the first project or model among some files, and says whether there was one. */
export async function openProjectAmong(editor: Editor, files: File[]): Promise<boolean> {
  for (const file of files) {
    if (!isProjectFile(file.name, await headOf(file))) continue;
    if ((await openProject(editor, file)) && files.length > 1) {
      editor.messages.notify(
        `Only ${file.name} was opened: a project stands alone. Open the other files separately.`,
      );
    }
    return true;
  }
  return false;
}

async function openProject(editor: Editor, file: File): Promise<boolean> {
  const project = await editor.runNow('project.open', { file });
  if (!(await editor.open(editor.contentsOf(project)))) return false;
  const { source } = project;
  if (project.fromModel && source.kind !== 'stack') {
    const { notes } = source.kind === 'image' ? source.image : source.table;
    editor.messages.notify(`Rebuilt from ${formatCount(file.size)} bytes. ${notes.join(' ')}`);
  }
  return true;
}
