import { useDocument } from '../store/document.ts';
import { showView, useView } from '../store/view.ts';
import { brush } from '../tools/kinds/brush.ts';
import { chooseTool, useTools } from '../tools/store.ts';
import { defaultWindows } from './arrange.ts';
import { redrawAfterEachPrediction } from './pictures.ts';
import { updatePrediction } from './prediction.ts';
import { useHandling, useWindows, type WindowsState } from './store.ts';
import { windowsTool } from './tool.tsx';

function inOwnView({ view } = useView.getState()): boolean {
  return view === 'fill' || view === 'scan';
}

/** The windows are handled with their own tool, and anything else is painted. */
function matchTool(): void {
  if (inOwnView() && useWindows.getState().subject === 'windows') chooseTool(windowsTool);
  else if (useTools.getState().tool === windowsTool) chooseTool(brush);
}

export function showSubject(subject: WindowsState['subject']): void {
  useWindows.setState({ subject });
  showView('fill');
}

function update(): void {
  const { source } = useDocument.getState();
  const wanted = inOwnView() && source?.kind === 'image';
  if (wanted && !useWindows.getState().windows)
    useWindows.setState({ windows: defaultWindows(source.image) });
  updatePrediction(wanted);
}

/** Keeps the view, the tool and the prediction in step. */
export function followChoices(): void {
  useView.subscribe((now, before) => {
    if (now.view === before.view) return;
    if (now.view === 'scan') useWindows.setState({ subject: 'windows' });
    matchTool();
  });
  useWindows.subscribe((now, before) => now.subject !== before.subject && matchTool());
  useTools.subscribe((now, before) => {
    if (now.tool === before.tool || now.tool !== windowsTool) return;
    useWindows.setState({ subject: 'windows' });
    if (!inOwnView()) showView('fill');
  });
  // Opening a document sets several stores in turn.
  const updateSoon = (): void => queueMicrotask(update);
  for (const store of [useView, useDocument, useWindows, useHandling]) store.subscribe(updateSoon);
  redrawAfterEachPrediction();
}
