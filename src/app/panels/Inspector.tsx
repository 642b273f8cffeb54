import type { ReactNode } from 'react';
import { features } from '../features.ts';
import type { Source } from '../store/document.ts';
import { Boundary } from '../ui/Boundary.tsx';
import { AdvancedPanel } from './AdvancedPanel.tsx';
import { DisplayPanel } from './DisplayPanel.tsx';
import { ModelPanel } from './ModelPanel.tsx';
import { ResultPanel } from './ResultPanel.tsx';
import './panels.css';

export function Inspector({ source }: { source: Source }): ReactNode {
  return (
    <section className="inspector" aria-label="Inspector">
      <ModelPanel source={source} />
      <ResultPanel source={source} />
      <DisplayPanel source={source} />
      {features().map(({ Panel }, index) => (
        <Boundary key={index}>{Panel && <Panel />}</Boundary>
      ))}
      <AdvancedPanel />
    </section>
  );
}
