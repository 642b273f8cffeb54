import { WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Point } from '../../../region/geometry.ts';
import { onClick, type Tool } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { select, type Picker, type Selection } from '../../editor/edits.ts';
import { useDoc, useOption } from '../../editor/hooks.ts';
import { lastingOption, type Option } from '../../editor/options.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Slider } from '../../ui/Slider.tsx';

const SETTINGS = lastingOption({ percent: 10, connected: true });
/** The last click, whose selection follows the settings. */
const LAST: Option<{ seed: Point; selection: Selection } | null> = { initial: () => null };

function alike(doc: OpenDocument, seed: Point): Picker {
  const { percent, connected } = doc.options.get(SETTINGS);
  const { window, heat } = doc.look;
  const input = { seed, tolerance: percent / 100, connected, window, logScale: heat === 'log' };
  return () => doc.runNow('region.wand', { ...doc.source.data, ...input });
}

function WandOptions(): ReactNode {
  const doc = useDoc();
  const [{ percent, connected }, setSettings] = useOption(SETTINGS);

  function adjust(changes: { percent?: number; connected?: boolean }): void {
    setSettings({ percent, connected, ...changes });
    const last = doc.options.get(LAST);
    last?.selection.revise(alike(doc, last.seed), { amend: true });
  }

  return (
    <>
      <Slider
        label="Tolerance, %"
        value={percent}
        min={0}
        max={100}
        step={0.5}
        onChange={(percent) => adjust({ percent })}
      />
      <Checkbox
        label="Connected"
        checked={connected}
        onChange={(connected) => adjust({ connected })}
      />
    </>
  );
}

export const wand: Tool = {
  label: 'Magic wand',
  icon: WandSparkles,
  key: 'w',
  hint: 'Click a colour, then adjust the tolerance.',
  hasMode: true,
  press: onClick((doc, seed) => {
    doc.options.choose(LAST, {
      seed,
      selection: select(doc, doc.part(Toolbox).mode, alike(doc, seed)),
    });
  }),
  Options: WandOptions,
  leave: (doc) => doc.options.choose(LAST, null),
};
