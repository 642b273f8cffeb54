import type { Feature } from '../feature.ts';
import { startAutosave } from './autosave.ts';
import { AutosaveStatus } from './AutosaveStatus.tsx';
import { PROJECT_EXPORTS } from './exports.tsx';
import { guardAgainstLeaving } from './guard.ts';
import { openProjectAmong } from './open-project.ts';
import { saveProjectCommand } from './project-files.ts';
import { restoreAtStart } from './restore.ts';

export const storageFeature: Feature = {
  commands: [saveProjectCommand],
  Status: AutosaveStatus,
  exports: async () => PROJECT_EXPORTS,
  openFiles: openProjectAmong,
  start() {
    void restoreAtStart();
    startAutosave();
    guardAgainstLeaving();
  },
};
