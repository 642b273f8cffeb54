import './ui/index.css';
import { createRoot } from 'react-dom/client';
import { features } from './features.ts';
import { App } from './shell/App.tsx';

for (const feature of features()) feature.start?.();

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
