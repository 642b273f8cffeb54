import { useEffect, useRef, type ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useDocument } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { Section } from '../ui/Section.tsx';
import { fillCommands } from './commands.ts';
import { FillSection } from './FillSection.tsx';
import { MethodSwitch } from './MethodSwitch.tsx';
import { ObjectSection } from './ObjectSection.tsx';
import { ScanSection } from './ScanSection.tsx';
import './windows.css';

/** Comes first in the inspector, and is scrolled to. */
function Leading({ children }: { children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => void ref.current?.parentElement?.scrollTo(0, 0), []);
  return (
    <div ref={ref} className="leading">
      {children}
    </div>
  );
}

export function WindowsPanel(): ReactNode {
  const source = useDocument((state) => state.source);
  const view = useView((state) => state.view);
  if (source?.kind !== 'image') return null;
  if (view === 'fill' || view === 'scan') {
    return (
      <Leading key={view}>
        {view === 'fill' ? (
          <FillSection image={source.image} />
        ) : (
          <ScanSection image={source.image} />
        )}
        <ObjectSection>{view === 'scan' && <MethodSwitch />}</ObjectSection>
      </Leading>
    );
  }
  return (
    <Section title="Fill">
      <div className="row spread">
        {fillCommands.map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
      </div>
    </Section>
  );
}
