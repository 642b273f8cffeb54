import { ChevronRight } from 'lucide-react';
import { useDeferredValue, useMemo, type ReactNode } from 'react';
import { shownRegions } from '../../../region/drawn-regions.ts';
import { countPixels } from '../../../region/mask.ts';
import { ImageSource } from '../../documents/image/source.ts';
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
  newRegionCommand,
  REACH,
  SPECK,
  splitCommand,
  typeRegionCommand,
  wholeRegionCommands,
} from './commands.ts';
import { RegionFigures } from './RegionFigures.tsx';
import { RegionList } from './RegionList.tsx';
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

function Changes(): ReactNode {
  const [reach, setReach] = useOption(REACH);
  const [speck, setSpeck] = useOption(SPECK);
  return (
    <div className="stack">
      <Buttons commands={edgeCommands} />
      <Buttons commands={cleanUpCommands} />
      <div className="region-amounts">
        <NumberField label="Reach" value={reach} min={1} max={1000} onChange={setReach} />
        <NumberField label="Specks under" value={speck} min={2} onChange={setSpeck} />
      </div>
    </div>
  );
}

/** Only an image's regions have names. */
export function RegionPanel(): ReactNode {
  const doc = useDoc();
  const count = useDocState(({ regions }) => shownRegions(regions).length);
  if (doc.source.cells) {
    return (
      <Section title="Region" folded>
        <Coverage />
        <Buttons commands={wholeRegionCommands} />
        <Changes />
        <Buttons commands={[typeRegionCommand, importMaskCommand]} />
      </Section>
    );
  }
  return (
    <Section title="Region">
      <RegionList />
      {count > 1 && doc.is(ImageSource) ? <RegionFigures /> : <Coverage />}
      <Buttons commands={[newRegionCommand, splitCommand, importMaskCommand]} />
      <Buttons commands={wholeRegionCommands} />
      <details className="region-changes">
        <summary>
          <ChevronRight aria-hidden />
          Grow, smooth and clean up
        </summary>
        <div className="stack">
          <Changes />
          <Buttons commands={[typeRegionCommand]} />
        </div>
      </details>
    </Section>
  );
}
