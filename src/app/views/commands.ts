import type { Command } from '../commands/command.ts';
import { hasDocument, useDocument } from '../store/document.ts';
import { showView, useView } from '../store/view.ts';
import { currentView, viewsOf } from './current.ts';

function stepView(step: number): void {
  const { source, region } = useDocument.getState();
  if (!source) return;
  const views = viewsOf(source);
  const at = views.indexOf(currentView(source, useView.getState().view, region !== null));
  showView(views[(at + step + views.length) % views.length].id);
}

const view = { group: 'View', enabled: hasDocument } as const;

export const viewCommands: Command[] = [
  { ...view, label: 'Next view', keys: ['.'], run: () => stepView(1) },
  { ...view, label: 'Previous view', keys: [','], run: () => stepView(-1) },
];
