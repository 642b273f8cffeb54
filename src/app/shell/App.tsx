import type { ReactNode } from 'react';
import { useDragOver } from '../open/listen.ts';
import { useDocument } from '../store/document.ts';
import { Dialogs } from '../ui/dialogs.tsx';
import { Toasts } from '../ui/Notice.tsx';
import { Editor } from './Editor.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';
import { Welcome } from './Welcome.tsx';
import './shell.css';

export function App(): ReactNode {
  const source = useDocument((state) => state.source);
  const dragOver = useDragOver();
  return (
    <div className="app">
      <TopBar source={source} />
      {source ? <Editor source={source} /> : <Welcome />}
      <StatusBar source={source} />
      {dragOver && <div className="drop-veil">Drop to open</div>}
      <Toasts />
      <Dialogs />
    </div>
  );
}
