import { X } from 'lucide-react';
import { Fragment, useState, type DragEvent, type ReactNode } from 'react';
import type { Editor } from '../editor/editor.ts';
import { DocumentContext, EditorContext, useEditor } from '../editor/hooks.ts';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import type { Message } from '../ui/messages.ts';
import { Notice } from '../ui/Notice.tsx';
import { isOpenable } from './dropped.ts';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';
import { Welcome } from './Welcome.tsx';
import { Workspace } from './Workspace.tsx';
import './shell.css';

function Toast({ message: { text, tone, action } }: { message: Message }): ReactNode {
  const { messages } = useEditor();
  function act(): void {
    messages.dismiss(text);
    if (action) void messages.attempt(action.run);
  }
  return (
    <Notice tone={tone}>
      <p>{text}</p>
      {action && <Button label={action.label} onClick={act} />}
      <Button label="Dismiss" icon={X} iconOnly onClick={() => messages.dismiss(text)} />
    </Notice>
  );
}

function ToastsAndDialogs(): ReactNode {
  const { toasts, dialogs } = useStore(useEditor().messages);
  return (
    <>
      <section className="toasts" aria-label="Messages" aria-live="polite">
        {toasts.map((message) => (
          <Toast key={message.text} message={message} />
        ))}
      </section>
      {dialogs.map(({ id, node }) => (
        <Fragment key={id}>{node}</Fragment>
      ))}
    </>
  );
}

export function App({ editor }: { editor: Editor }): ReactNode {
  const doc = useStore(editor, (state) => state.doc);
  const [dragOver, setDragOver] = useState(false);

  function welcomeDrag(event: DragEvent): void {
    if (!isOpenable(event.dataTransfer)) return;
    event.preventDefault();
    setDragOver(true);
  }

  return (
    <EditorContext value={editor}>
      <DocumentContext value={doc}>
        <div
          className="app"
          // Its own images are not to be dragged, as if from another tab.
          onDragStart={(event) =>
            event.target instanceof HTMLImageElement && event.preventDefault()
          }
          onDragOver={welcomeDrag}
          onDragLeave={({ relatedTarget }) => relatedTarget || setDragOver(false)}
          onDrop={() => setDragOver(false)}
        >
          <TopBar doc={doc} />
          {doc ? <Workspace /> : <Welcome />}
          <StatusBar doc={doc} />
          {dragOver && <div className="drop-veil">Drop to open</div>}
          <ToastsAndDialogs />
        </div>
      </DocumentContext>
    </EditorContext>
  );
}
