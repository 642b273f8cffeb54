import { Download, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { ImageSource, type ImageDocument } from '../../documents/image/source.ts';
import { editRegion } from '../../editor/edits.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { Button } from '../../ui/Button.tsx';
import { formatCount, roundStep } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';
import { Slider } from '../../ui/Slider.tsx';
import { objectCutOut, objectMask, objectMaskFile, saveFill } from './exports.ts';
import { Predictor } from './predictor.ts';
import { Thumbnail } from './Thumbnail.tsx';

const TITLE = 'Object from the difference';

async function makeRegion(doc: ImageDocument): Promise<void> {
  await editRegion(doc, () => objectMask(doc));
  doc.changeDisplay({ view: 'region' });
}

export function ObjectSection({ children }: { children: ReactNode }): ReactNode {
  const doc = useDoc(ImageSource);
  const object = usePart(Predictor, (state) => state.object);
  const chosen = useDocState((state) => state.fill.threshold);
  const settled = usePart(Predictor, (state) => state.outcome !== null);
  if (!object) return children && <Section title={TITLE}>{children}</Section>;
  const step = roundStep(object.largest);
  const rounded = (value: number): number =>
    Number((Math.ceil(value / step) * step).toPrecision(12));
  const disabled = !settled || object.pixels === 0;
  return (
    <Section title={TITLE}>
      {children}
      <figure className="cut-out">
        <Thumbnail mipmap={object.cutOut} width={260} height={132} />
        <figcaption className="chip">{formatCount(object.pixels)} pixels</figcaption>
      </figure>
      <div className="threshold">
        <Slider
          label="Threshold"
          value={chosen ?? rounded(object.threshold)}
          min={0}
          max={Math.max(rounded(object.largest), chosen ?? 0)}
          step={step}
          onChange={(threshold) => doc.changeFill({ threshold })}
        />
        <Button
          label="Automatic threshold"
          icon={RotateCcw}
          iconOnly
          disabled={chosen === null}
          onClick={() => doc.changeFill({ threshold: null })}
        />
      </div>
      <div className="row spread">
        <Button
          label="Use as region"
          disabled={disabled}
          onClick={() => doc.messages.attempt(() => makeRegion(doc))}
        />
        <Button
          label="Mask"
          aria-label="Save the object's mask"
          icon={Download}
          disabled={disabled}
          onClick={() => saveFill(doc, objectMaskFile)}
        />
        <Button
          label="Cut-out"
          aria-label="Save the object's cut-out"
          icon={Download}
          disabled={disabled}
          onClick={() => saveFill(doc, objectCutOut)}
        />
      </div>
    </Section>
  );
}
