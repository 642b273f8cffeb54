import { Download, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { editRegion } from '../region/edit.ts';
import { showView } from '../store/view.ts';
import { Button } from '../ui/Button.tsx';
import { formatCount } from '../ui/format.ts';
import { roundStep } from '../ui/round-step.ts';
import { Section } from '../ui/Section.tsx';
import { Slider } from '../ui/Slider.tsx';
import { objectCutOut, objectMask, objectMaskFile, save } from './exports.ts';
import { usePictures } from './pictures.ts';
import { usePrediction } from './prediction.ts';
import { useWindows } from './store.ts';
import { Thumbnail } from './Thumbnail.tsx';

const TITLE = 'Object from the difference';

async function makeRegion(): Promise<void> {
  await editRegion(() => objectMask());
  showView('region');
}

export function ObjectSection({ children }: { children: ReactNode }): ReactNode {
  const object = usePictures((state) => state.object);
  const chosen = useWindows((state) => state.threshold);
  const settled = usePrediction((state) => state.outcome !== null);
  if (!object) return children && <Section title={TITLE}>{children}</Section>;
  const step = roundStep(object.largest);
  const rounded = (value: number): number =>
    Number((Math.ceil(value / step) * step).toPrecision(12));
  const disabled = !settled || object.pixels === 0;
  return (
    <Section title={TITLE}>
      {children}
      <figure className="cut-out">
        <Thumbnail raster={object.picture} width={260} height={132} />
        <figcaption className="chip">{formatCount(object.pixels)} pixels</figcaption>
      </figure>
      <div className="threshold">
        <Slider
          label="Threshold"
          value={chosen ?? rounded(object.threshold)}
          min={0}
          max={Math.max(rounded(object.largest), chosen ?? 0)}
          step={step}
          onChange={(threshold) => useWindows.setState({ threshold })}
        />
        <Button
          label="Automatic threshold"
          icon={RotateCcw}
          iconOnly
          disabled={chosen === null}
          onClick={() => useWindows.setState({ threshold: null })}
        />
      </div>
      <div className="row spread">
        <Button label="Use as region" disabled={disabled} onClick={makeRegion} />
        <Button
          label="Mask"
          aria-label="Save the object's mask"
          icon={Download}
          disabled={disabled}
          onClick={() => save(objectMaskFile)}
        />
        <Button
          label="Cut-out"
          aria-label="Save the object's cut-out"
          icon={Download}
          disabled={disabled}
          onClick={() => save(objectCutOut)}
        />
      </div>
    </Section>
  );
}
