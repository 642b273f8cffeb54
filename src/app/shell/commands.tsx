import { CircleQuestionMark, CircleStop, Download, FolderOpen, Images, Play } from 'lucide-react';
import { canvasCommands } from '../canvas/commands.ts';
import { documentCommand, type Command } from '../editor/command.ts';
import { Fitter } from '../editor/fitter.ts';
import { freshResult } from '../editor/result.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { chooseFiles } from '../ui/files.ts';
import { FEATURES } from './features.ts';
import { openFiles } from './open-files.ts';
import { SampleList } from './SampleList.tsx';
import { viewCommands } from './views.ts';

export const openCommand: Command = {
  label: 'Open',
  group: 'File',
  icon: FolderOpen,
  keys: ['$mod+o'],
  run: async (editor) => openFiles(editor, await chooseFiles({ multiple: true })),
};

export const samplesCommand: Command = {
  label: 'Samples',
  group: 'File',
  icon: Images,
  visible: ({ doc }) => doc !== null,
  run: ({ messages }) =>
    messages.showDialog((close) => (
      <Dialog title="Samples" size="large" onClose={close}>
        <SampleList onChoose={close} />
      </Dialog>
    )),
};

export const exportCommand = documentCommand({
  label: 'Export',
  group: 'File',
  icon: Download,
  keys: ['$mod+e'],
  run: async (doc) => (await import('./ExportDialog.tsx')).showExports(doc),
});

export const helpCommand: Command = {
  label: 'Help',
  group: 'View',
  icon: CircleQuestionMark,
  keys: ['[Shift]+?'],
  async run({ messages }) {
    const { HelpDialog } = await import('./HelpDialog.tsx');
    await messages.showDialog((close) => <HelpDialog commands={COMMANDS} onClose={close} />);
  },
};

export const fitCommand = documentCommand({
  label: 'Fit now',
  group: 'Fit',
  icon: Play,
  keys: ['$mod+Enter'],
  visible: (doc) => !doc.part(Fitter).running && !freshResult(doc.state),
  run: (doc) => doc.part(Fitter).start(),
});

export const cancelCommand = documentCommand({
  label: 'Cancel fit',
  group: 'Fit',
  icon: CircleStop,
  keys: ['$mod+.'],
  visible: (doc) => doc.part(Fitter).running,
  run: (doc) => doc.part(Fitter).cancel(),
});

/** The one list behind the buttons, the shortcuts and the help sheet. */
export const COMMANDS: Command[] = [
  openCommand,
  exportCommand,
  fitCommand,
  cancelCommand,
  ...viewCommands,
  ...canvasCommands,
  helpCommand,
  ...FEATURES.flatMap(({ commands = [] }) => commands),
];
