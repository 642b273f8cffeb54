import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Image } from '../../formats/image.ts';
import { clamp } from '../../region/geometry.ts';
import type { Source } from '../store/document.ts';
import { useLayers } from '../store/layers.ts';
import { useView } from '../store/view.ts';
import { Button } from '../ui/Button.tsx';
import { roundStep } from '../ui/round-step.ts';
import { Section } from '../ui/Section.tsx';
import { Select } from '../ui/Select.tsx';
import { Slider } from '../ui/Slider.tsx';

const EXTENTS = [
  { value: 'region', label: 'In the region only' },
  { value: 'rectangle', label: 'In its whole rectangle' },
] as const;

const STEPS = 200;
const tidy = (value: number): number => Number(value.toPrecision(6));

function WindowControls({ image }: { image: Image }): ReactNode {
  const [low, high] = useView((state) => state.window) ?? image.window;
  const [level, width] = [(low + high) / 2, high - low];
  // A 12-bit picture in a 16-bit file would crowd into one end of a slider over the whole range.
  const reach = 4 * (image.window[1] - image.window[0]);
  const lowest = clamp(image.range[0], image.window[0] - reach, image.window[0]);
  const highest = clamp(image.range[1], image.window[1], image.window[1] + reach);
  const step = roundStep(highest - lowest || 1, STEPS);
  const set = (level: number, width: number): void =>
    useView.setState({ window: [level - width / 2, level + width / 2] });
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
  const chosen = useView((state) => state.differenceRange);
  const automatic = useLayers((state) => state.automaticRange);
  const step = roundStep(5 * automatic, STEPS);
  return (
    <Slider
      label="Difference range"
      value={chosen ?? automatic}
      min={step}
      max={Math.max(5 * automatic, chosen ?? 0)}
      typedMax={Infinity}
      step={step}
      onChange={(differenceRange) => useView.setState({ differenceRange })}
    />
  );
}

export function DisplayPanel({ source }: { source: Source }): ReactNode {
  const extent = useView((state) => state.extent);
  const adjusted = useView((state) => state.window !== null || state.differenceRange !== null);
  return (
    <Section title="Display">
      <Select
        label="Prediction"
        value={extent}
        options={EXTENTS}
        onChange={(extent) => useView.setState({ extent })}
      />
      {source.kind === 'image' && <WindowControls image={source.image} />}
      <DifferenceRange />
      {adjusted && (
        <Button
          label="Reset display"
          icon={RotateCcw}
          onClick={() => useView.setState({ window: null, differenceRange: null })}
        />
      )}
    </Section>
  );
}
