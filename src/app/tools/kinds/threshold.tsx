import { Contrast } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Image } from '../../../formats/image.ts';
import { pool } from '../../../workers/browser-pool.ts';
import type { Levels, Side } from '../../../workers/jobs/region.ts';
import { keep } from '../../../workers/keep.ts';
import { select, type Picker, type Selection } from '../../region/selection.ts';
import { useDocument } from '../../store/document.ts';
import { Button } from '../../ui/Button.tsx';
import { attempt } from '../../ui/notices.ts';
import { roundStep } from '../../ui/round-step.ts';
import { Slider } from '../../ui/Slider.tsx';
import { clickInput } from '../parts/drag.ts';
import { currentMode } from '../store.ts';
import type { Tool } from '../tool.ts';

interface Scale {
  min: number;
  max: number;
  step: number;
}

const useThreshold = create<{ scale: Scale | null; level: number }>(() => ({
  scale: null,
  level: 0,
}));
let measuring: Promise<void> | undefined;
let last: { side: Side; selection: Selection } | undefined;

/** A round step, and a range and a first level that are multiples of it. */
function fitScale({ lowest, highest, automatic }: Levels): { scale: Scale; level: number } {
  const step = roundStep(highest - lowest);
  const multiple = (steps: number): number => Number((steps * step).toPrecision(12));
  const [min, max] = [Math.floor(lowest / step), Math.ceil(highest / step)].map(multiple);
  return { scale: { min, max, step }, level: multiple(Math.ceil(automatic / step)) };
}

function measure(image: Image): Promise<void> {
  measuring ??= pool
    .run('region.levels', { image: keep(image) }, { urgent: true })
    .then((levels) => {
      const current = useDocument.getState().source?.image === image;
      if (current && !Number.isNaN(levels.automatic)) useThreshold.setState(fitScale(levels));
    });
  return measuring;
}

function beyondLevel(side: Side): Picker {
  return async ({ image }) => {
    await measure(image);
    const { level } = useThreshold.getState();
    return pool.run('region.threshold', { image: keep(image), level, side }, { urgent: true });
  };
}

function take(side: Side): void {
  last = { side, selection: select(currentMode(), beyondLevel(side)) };
}

function Options(): ReactNode {
  const image = useDocument((state) => state.source?.image);
  const { scale, level } = useThreshold();
  useEffect(() => void (image && attempt(() => measure(image))), [image]);

  function moveLevel(level: number): void {
    useThreshold.setState({ level });
    last?.selection.revise(beyondLevel(last.side), { amend: true });
  }

  return (
    <>
      <Slider
        label="Cut-off"
        value={level}
        {...(scale ?? { min: 0, max: 1, disabled: true })}
        onChange={moveLevel}
      />
      <div className="row">
        <Button label="Below" onClick={() => take('below')} />
        <Button label="Above" onClick={() => take('above')} />
      </div>
    </>
  );
}

export const threshold: Tool = {
  label: 'Threshold',
  icon: Contrast,
  key: 't',
  hint: 'Click something dark or light, then adjust the cut-off.',
  hasMode: true,
  input: clickInput(take),
  Options,
  leave() {
    measuring = last = undefined;
    useThreshold.setState(useThreshold.getInitialState());
  },
};
