import { WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Point } from '../../../region/geometry.ts';
import { pool } from '../../../workers/browser-pool.ts';
import { keep } from '../../../workers/keep.ts';
import { select, type Picker, type Selection } from '../../region/selection.ts';
import { useView } from '../../store/view.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Slider } from '../../ui/Slider.tsx';
import { clickInput } from '../parts/drag.ts';
import { currentMode } from '../store.ts';
import type { Tool } from '../tool.ts';

interface WandOptions {
  percent: number;
  connected: boolean;
}

const useWand = create<WandOptions>(() => ({ percent: 10, connected: true }));
let last: { seed: Point; selection: Selection } | undefined;

function alike(seed: Point): Picker {
  const { percent, connected } = useWand.getState();
  return (source) => {
    const window = useView.getState().window ?? source.image.window;
    const logScale = source.kind === 'table' && source.logScale;
    const input = { seed, tolerance: percent / 100, connected, window, logScale };
    return pool.run('region.wand', { image: keep(source.image), ...input }, { urgent: true });
  };
}

function adjust(options: Partial<WandOptions>): void {
  useWand.setState(options);
  last?.selection.revise(alike(last.seed), { amend: true });
}

function Options(): ReactNode {
  const { percent, connected } = useWand();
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
  input: clickInput((seed) => {
    last = { seed, selection: select(currentMode(), alike(seed)) };
  }),
  Options,
  leave: () => (last = undefined),
};
