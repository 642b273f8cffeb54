import { useDeferredValue, useMemo, type ReactNode } from 'react';
import { countPixels } from '../../../region/mask.ts';
import type { Command } from '../../editor/command.ts';
import { CommandButton } from '../../editor/CommandButton.tsx';
import { useDoc, useDocState, useOption } from '../../editor/hooks.ts';
import { formatValue } from '../../ui/format.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { Section } from '../../ui/Section.tsx';
import {
  cleanUpCommands,
  edgeCommands,
  importMaskCommand,
  REACH,
  SPECK,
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
  const { whole } = useDoc().source.words;
  const region = useDeferredValue(useDocState((state) => state.region));
  const share = useMemo(() => region && countPixels(region) / region.data.length, [region]);
  return (
    <p className="hint">
      {share
        ? `Covers ${formatValue(100 * share)}% of the ${whole}.`
        : `Nothing is drawn, so the whole ${whole} is used.`}
    </p>
  );
}

export function RegionPanel(): ReactNode {
  const { cells } = useDoc().source;
  const [reach, setReach] = useOption(REACH);
  const [speck, setSpeck] = useOption(SPECK);
  return (
    <Section title="Region" folded={Boolean(cells)}>
      <Coverage />
      <Buttons commands={wholeRegionCommands} />
      <Buttons commands={edgeCommands} />
      <Buttons commands={cleanUpCommands} />
      <div className="region-amounts">
        <NumberField label="Reach" value={reach} min={1} max={1000} onChange={setReach} />
        <NumberField label="Specks under" value={speck} min={2} onChange={setSpeck} />
      </div>
      <Buttons commands={[typeRegionCommand, importMaskCommand]} />
    </Section>
  );
}
