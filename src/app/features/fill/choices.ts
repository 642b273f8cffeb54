import { Bandage, PaintBucket } from 'lucide-react';
import { Toolbox } from '../../canvas/toolbox.ts';
import { ImageSource } from '../../documents/image/source.ts';
import { documentCommand } from '../../editor/command.ts';
import type { DocumentState, FillChoices, OpenDocument } from '../../editor/document.ts';
import { defaultWindows, encloseWindows } from './arrange.ts';
import { Predictor, showsPrediction } from './predictor.ts';
import { windowsTool } from './tool.tsx';

export function showFillOf(doc: OpenDocument, subject: FillChoices['subject']): void {
  doc.changeFill({ subject });
  doc.changeDisplay({ view: 'fill' });
}

const visible = (doc: OpenDocument): boolean => doc.is(ImageSource);

export const fillCommands = [
  documentCommand({
    label: 'Remove this object',
    group: 'Region',
    icon: Bandage,
    keys: ['j'],
    visible,
    run: (doc) => showFillOf(doc, 'object'),
  }),
  documentCommand({
    label: 'Predict holes',
    group: 'Region',
    icon: PaintBucket,
    visible,
    run: (doc) => showFillOf(doc, 'holes'),
  }),
];

/** Keeps the view, the tool and the prediction in step. */
export function followChoices(doc: OpenDocument): void {
  const toolbox = doc.part(Toolbox);

  /** The windows are handled with their own tool, and anything else is painted. */
  function matchTool(state: DocumentState): void {
    const { display, fill } = state;
    if (display.view === 'scan' && fill.subject !== 'windows')
      return doc.changeFill({ subject: 'windows' });
    if (showsPrediction(state) && fill.subject === 'windows') toolbox.choose(windowsTool);
    else if (toolbox.tool === windowsTool) toolbox.resume();
  }

  function predict(): void {
    if (doc.signal.aborted) return;
    if (showsPrediction(doc.state) && !doc.state.fill.windows)
      doc.changeFill({ windows: defaultWindows(doc.source) });
    doc.part(Predictor).update();
  }

  const { windows } = doc.state.fill;
  // Those of a stored project can lie anywhere. An overhang is not shown, and ends with the first move.
  if (windows) doc.changeFill({ windows: encloseWindows(windows, doc.source) });
  doc.watch(({ display, fill }) => [display.view, fill.subject], matchTool);
  toolbox.watch(
    ({ tool }) => [tool],
    ({ tool }) => {
      if (tool !== windowsTool) return;
      if (!showsPrediction(doc.state)) doc.changeDisplay({ view: 'fill' });
      doc.changeFill({ subject: 'windows' });
    },
  );
  // An undo that moves the windows must be seen.
  doc.subscribe((now, before) => {
    if (!before.fill.windows || now.fill.windows === before.fill.windows) return;
    if (!showsPrediction(now) || now.fill.subject !== 'windows') showFillOf(doc, 'windows');
  });
  // One choice may change several things in turn.
  doc.subscribe(() => queueMicrotask(predict));
  matchTool(doc.state);
  predict();
}
