import { isProjectFile } from '../../formats/project/signature.ts';
import { pool } from '../../workers/browser-pool.ts';
import { headOf } from '../files/head-of.ts';
import { formatCount } from '../ui/format.ts';
import { notify } from '../ui/notices.ts';
import { confirmReplace } from './guard.ts';
import { markRegionKept } from './kept-region.ts';
import { showProject } from './snapshot.ts';

/** Opens the first project or model among some files, and says whether there was one. */
export async function openProjectAmong(files: File[]): Promise<boolean> {
  for (const file of files) {
    if (!isProjectFile(file.name, await headOf(file))) continue;
    if ((await openProject(file)) && files.length > 1) {
      notify(
        `Only ${file.name} was opened: a project stands alone. Open the other files separately.`,
      );
    }
    return true;
  }
  return false;
}

async function openProject(file: File): Promise<boolean> {
  const project = await pool.run('project.open', { file }, { urgent: true });
  if (!(await confirmReplace())) return false;
  showProject(project);
  markRegionKept();
  if (project.fromModel) {
    const { source } = project;
    const { notes } = source.kind === 'image' ? source.image : source.table;
    notify(`Rebuilt from ${formatCount(file.size)} bytes. ${notes.join(' ')}`);
  }
  return true;
}
