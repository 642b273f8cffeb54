import { isRegionSaved } from '../../editor/document.ts';
import type { Feature } from '../../editor/feature.ts';
import { Autosave } from './autosave.ts';
import { AutosaveStatus } from './AutosaveStatus.tsx';
import { projectExports } from './exports.tsx';
import { openProjectAmong, saveProjectCommand } from './project-files.ts';
import { confirmReplace } from './ReplaceDialog.tsx';

export const projectsFeature: Feature = {
  commands: [saveProjectCommand],
  openers: [{ order: 20, open: openProjectAmong }],
  Status: AutosaveStatus,
  start(editor) {
    editor.guardWith(() => confirmReplace(editor));
    const autosave = editor.part(Autosave);
    void autosave.start();
    // Has the browser ask before it leaves a drawn region that is stored nowhere.
    const warn = (event: Event): void => {
      const { enabled, status } = autosave.state;
      const stored = enabled && status === 'saved';
      if (editor.doc && !isRegionSaved(editor.doc.state) && !stored) event.preventDefault();
    };
    window.addEventListener('beforeunload', warn, { signal: editor.signal });
  },
  exports: async (doc) => projectExports(doc),
};
