import type { ReactNode } from 'react';
import { ReadOut } from '../canvas/ReadOut.tsx';
import { ZoomControls } from '../canvas/ZoomControls.tsx';
import { features } from '../features.ts';
import { FitStatus } from '../fit/FitStatus.tsx';
import type { Source } from '../store/document.ts';

export function StatusBar({ source }: { source: Source | null }): ReactNode {
  return (
    <footer className="status-bar">
      <FitStatus />
      <div className="spacer">{source && <ReadOut source={source} />}</div>
      {features().map(({ Status }, index) => Status && <Status key={index} />)}
      {source && <ZoomControls source={source} />}
    </footer>
  );
}
