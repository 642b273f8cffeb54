import { useDeferredValue, useMemo, type ReactNode } from 'react';
import { countPixels } from '../../region/mask.ts';
import type { Command } from '../commands/command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { importMaskCommand } from '../open/import-mask.ts';
import { useDocument } from '../store/document.ts';
import { formatValue } from '../ui/format.ts';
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

function Coverage(): ReactNode {
  const kind = useDocument((state) => state.source?.kind);
  const region = useDeferredValue(useDocument((state) => state.region));
  const share = useMemo(() => region && countPixels(region) / region.data.length, [region]);
  return (
    <p className="hint">
      {share
        ? `Covers ${formatValue(100 * share)}% of the ${kind}.`
        : `Nothing is drawn, so the whole ${kind} is used.`}
    </p>
  );
}

export function RegionPanel(): ReactNode {
  const kind = useDocument((state) => state.source?.kind);
  const { radius, speck } = useAmounts();
  return (
    <Section title="Region" folded={kind === 'table'}>
      <Coverage />
      <Buttons commands={wholeRegionCommands} />
      <Buttons commands={edgeCommands} />
      <Buttons commands={cleanUpCommands} />
      <div className="region-amounts">
        <NumberField
          label="Reach"
          value={radius}
          min={1}
          max={1000}
          onChange={(radius) => useAmounts.setState({ radius })}
        />
        <NumberField
          label="Specks under"
          value={speck}
          min={2}
          onChange={(speck) => useAmounts.setState({ speck })}
        />
      </div>
      <Buttons commands={[typeRegionCommand, importMaskCommand]} />
    </Section>
  );
}
