import { FolderOpen } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { openFiles } from '../open/open-files.ts';
import { chooseFiles } from '../ui/files.ts';

export const openCommand: Command = {
  label: 'Open',
  group: 'File',
  icon: FolderOpen,
  keys: ['$mod+o'],
  run: async () => openFiles(await chooseFiles({ multiple: true })),
};
