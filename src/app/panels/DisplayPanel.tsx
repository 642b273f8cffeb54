import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Image } from '../../formats/image.ts';
import { clamp } from '../../region/geometry.ts';
import { FitLayers } from '../canvas/fit-layers.ts';
import { useDoc, useDocState, usePart } from '../editor/hooks.ts';
import { Button } from '../ui/Button.tsx';
import { roundStep } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { Select } from '../ui/Select.tsx';
import { Slider } from '../ui/Slider.tsx';

const EXTENTS = [
  { value: 'region', label: 'In the region only' },
  { value: 'rectangle', label: 'In its whole rectangle' },
] as const;

const STEPS = 200;
const tidy = (value: number): number => Number(value.toPrecision(6));

/** Level and window, for values that are shown from black to white. */
export function WindowControls({ image }: { image: Pick<Image, 'window' | 'range'> }): ReactNode {
  const doc = useDoc();
  const [low, high] = useDocState((state) => state.display.window) ?? image.window;
  const [level, width] = [(low + high) / 2, high - low];
  // A 12-bit picture in a 16-bit file would crowd into one end of a slider over the whole range.
  const reach = 4 * (image.window[1] - image.window[0]);
  const lowest = clamp(image.range[0], image.window[0] - reach, image.window[0]);
  const highest = clamp(image.range[1], image.window[1], image.window[1] + reach);
  const step = roundStep(highest - lowest || 1, STEPS);
  const set = (level: number, width: number): void =>
    doc.changeDisplay({ window: [level - width / 2, level + width / 2] });
  return (
    <>
      <Slider
        label="Level"
        value={tidy(level)}
        min={tidy(Math.floor(lowest / step) * step)}
        max={highest}
        step={step}
        onChange={(level) => set(level, width)}
      />
      <Slider
        label="Window"
        value={tidy(width)}
        min={step}
        max={2 * (highest - lowest)}
        step={step}
        onChange={(width) => set(level, width)}
      />
    </>
  );
}

function DifferenceRange(): ReactNode {
  const doc = useDoc();
  const chosen = useDocState((state) => state.display.differenceRange);
  const automatic = usePart(FitLayers, (state) => state.automaticRange);
  const step = roundStep(5 * automatic, STEPS);
  return (
    <Slider
      label="Difference range"
      value={chosen ?? automatic}
      min={step}
      max={Math.max(5 * automatic, chosen ?? 0)}
      typedMax={Infinity}
      step={step}
      onChange={(differenceRange) => doc.changeDisplay({ differenceRange })}
    />
  );
}

export function DisplayPanel({ children }: { children?: ReactNode }): ReactNode {
  const doc = useDoc();
  const extent = useDocState((state) => state.display.extent);
  const adjusted = useDocState(
    (state) => state.display.window !== null || state.display.differenceRange !== null,
  );
  return (
    <Section title="Display">
      <Select
        label="Prediction"
        value={extent}
        options={EXTENTS}
        onChange={(extent) => doc.changeDisplay({ extent })}
      />
      {children}
      <DifferenceRange />
      {adjusted && (
        <Button
          label="Reset display"
          icon={RotateCcw}
          onClick={() => doc.changeDisplay({ window: null, differenceRange: null })}
        />
      )}
    </Section>
  );
}
