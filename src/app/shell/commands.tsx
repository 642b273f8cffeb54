import { CircleQuestionMark, Download, FolderOpen, Images } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { openFiles } from '../open/open-files.ts';
import { SampleList } from '../samples/SampleList.tsx';
import { hasDocument } from '../store/document.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { showDialog } from '../ui/dialogs.tsx';
import { chooseFiles } from '../ui/files.ts';

export const openCommand: Command = {
  label: 'Open',
  group: 'File',
  icon: FolderOpen,
  keys: ['$mod+o'],
  run: async () => openFiles(await chooseFiles({ multiple: true })),
};

export const samplesCommand: Command = {
  label: 'Samples',
  group: 'File',
  icon: Images,
  visible: hasDocument,
  run: () =>
    showDialog((close) => (
      <Dialog title="Samples" size="large" onClose={close}>
        <SampleList onChoose={close} />
      </Dialog>
    )),
};

export const exportCommand: Command = {
  label: 'Export',
  group: 'File',
  icon: Download,
  keys: ['$mod+e'],
  enabled: hasDocument,
  run: async () => (await import('../export/ExportDialog.tsx')).showExports(),
};

export const helpCommand: Command = {
  label: 'Help',
  group: 'View',
  icon: CircleQuestionMark,
  keys: ['[Shift]+?'],
  async run() {
    const { HelpDialog } = await import('../help/HelpDialog.tsx');
    await showDialog((close) => <HelpDialog onClose={close} />);
  },
};
