import { useEffect, useRef, type ReactNode } from 'react';
import { CommandButton } from '../../editor/CommandButton.tsx';
import { useDocState } from '../../editor/hooks.ts';
import { Section } from '../../ui/Section.tsx';
import { fillCommands } from './choices.ts';
import { MethodSwitch } from './controls.tsx';
import { FillSection } from './FillSection.tsx';
import { ObjectSection } from './ObjectSection.tsx';
import { ScanSection } from './ScanSection.tsx';
import './fill.css';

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

export function FillPanel(): ReactNode {
  const view = useDocState((state) => state.display.view);
  if (view === 'fill' || view === 'scan') {
    return (
      <Leading key={view}>
        {view === 'fill' ? <FillSection /> : <ScanSection />}
        <ObjectSection>{view === 'scan' && <MethodSwitch />}</ObjectSection>
      </Leading>
    );
  }
  return (
    <Section title="Fill in from the surroundings">
      <div className="row spread">
        {fillCommands.map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
      </div>
    </Section>
  );
}
