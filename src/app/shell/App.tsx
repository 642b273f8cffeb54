import type { ReactNode } from 'react';
import { features } from '../features.ts';
import { useDocument } from '../store/document.ts';
import { Dialogs } from '../ui/dialogs.tsx';
import { Toasts } from '../ui/Notice.tsx';
import { Editor } from './Editor.tsx';
import { TopBar } from './TopBar.tsx';
import './shell.css';

export function App(): ReactNode {
  const source = useDocument((state) => state.source);
  return (
    <div className="app">
      <TopBar />
      {source ? <Editor source={source} /> : <main />}
      <footer className="status-bar">
        {features().map(({ Status }, index) => Status && <Status key={index} />)}
      </footer>
      <Toasts />
      <Dialogs />
    </div>
  );
}
