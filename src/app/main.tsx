import './ui/index.css';
import { createRoot } from 'react-dom/client';
import { createBrowserPool } from '../workers/browser-pool.ts';
import { App } from './shell/App.tsx';
import { startEditor } from './shell/start.ts';

const root = document.getElementById('root');
if (root) createRoot(root).render(<App editor={startEditor(createBrowserPool())} />);
