import { useDeferredValue } from 'react';
import { documentCommand, type Command } from '../editor/command.ts';
import type { OpenDocument } from '../editor/document.ts';
import type { View } from '../editor/feature.ts';
import { useDoc, useDocState } from '../editor/hooks.ts';
import { featuresOf } from './features.ts';

export function viewsOf(doc: OpenDocument): View[] {
  return featuresOf(doc).flatMap(({ views = [] }) => views);
}

/** Until the user chooses, the data is shown for drawing on, and then what was made of it. */
function currentView(doc: OpenDocument, chosen: string | null, drawn: boolean): View {
  const views = viewsOf(doc);
  const withId = (id: string | null): View | undefined => views.find((view) => view.id === id);
  return withId(chosen) ?? withId(drawn ? 'reconstruction' : 'region') ?? views[0];
}

export function useCurrentView(): View {
  const doc = useDoc();
  const chosen = useDocState(({ display }) => display.view);
  // Another view means new canvases, which should not share a task with the end of a stroke.
  const drawn = useDeferredValue(useDocState(({ region }) => region !== null));
  return currentView(doc, chosen, drawn);
}

function stepCommand(label: string, key: string, step: number): Command {
  return documentCommand({
    label,
    group: 'View',
    keys: [key],
    run(doc) {
      const [views, { display, region }] = [viewsOf(doc), doc.state];
      const at = views.indexOf(currentView(doc, display.view, region !== null));
      doc.changeDisplay({ view: views[(at + step + views.length) % views.length].id });
    },
  });
}

export const viewCommands = [
  stepCommand('Next view', '.', 1),
  stepCommand('Previous view', ',', -1),
];
