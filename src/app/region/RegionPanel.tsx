import type { ReactNode } from 'react';
import type { Command } from '../commands/command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useDocument } from '../store/document.ts';
import { NumberField } from '../ui/NumberField.tsx';
import { Section } from '../ui/Section.tsx';
import { useAmounts } from './amounts.ts';
import {
  cleanUpCommands,
  edgeCommands,
  typeRegionCommand,
  wholeRegionCommands,
} from './commands.ts';
import './region.css';

function Buttons({ commands }: { commands: Command[] }): ReactNode {
  return (
    <div className="row region-buttons">
      {commands.map((command) => (
        <CommandButton key={command.label} command={command} />
      ))}
    </div>
  );
}

export function RegionPanel(): ReactNode {
  const kind = useDocument((state) => state.source?.kind);
  const drawn = useDocument((state) => state.region !== null);
  const { radius, speck } = useAmounts();
  const unit = kind === 'table' ? 'cells' : 'px';
  return (
    <Section title="Region" folded={kind === 'table'}>
      {!drawn && <p className="hint">Nothing is drawn, so the whole {kind} is used.</p>}
      <Buttons commands={wholeRegionCommands} />
      <Buttons commands={edgeCommands} />
      <Buttons commands={cleanUpCommands} />
      <div className="region-amounts">
        <NumberField
          label={`Reach, ${unit}`}
          value={radius}
          min={1}
          max={1000}
          onChange={(radius) => useAmounts.setState({ radius })}
        />
        <NumberField
          label={`Specks under, ${unit}`}
          value={speck}
          min={2}
          onChange={(speck) => useAmounts.setState({ speck })}
        />
      </div>
      <Buttons commands={[typeRegionCommand]} />
    </Section>
  );
}
