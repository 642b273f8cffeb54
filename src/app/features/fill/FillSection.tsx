import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { ImageSource } from '../../documents/image/source.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Section.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { showFillOf } from './choices.ts';
import { MethodSwitch, WindowFields, Working } from './controls.tsx';
import { filledImage, saveFill } from './exports.ts';
import { Errors, OutcomeFigures } from './OutcomeFigures.tsx';
import { Predictor } from './predictor.ts';

const SUBJECTS = [
  { value: 'windows', label: 'Inner window' },
  { value: 'holes', label: 'Holes' },
  { value: 'object', label: 'Object' },
] as const;

const ADVICE = {
  holes: 'Draw a region with a hole in it. What it leaves out of its rectangle is filled in.',
  object: 'Paint over the object to remove, and over its shadow, with any drawing tool.',
};

function Status(): ReactNode {
  const predictor = useDoc().part(Predictor);
  const { outcome, progress, problem } = useStore(predictor);
  const method = useDocState((state) => state.fill.method);
  if (outcome) return <OutcomeFigures outcome={outcome} />;
  if (!problem) {
    return (
      <>
        {method === 'fill' && <Errors />}
        <Working task="prediction" progress={progress ?? 0} onCancel={() => predictor.cancel()} />
      </>
    );
  }
  return (
    <>
      <Notice tone="warning">{problem}</Notice>
      <Button label="Try again" onClick={() => predictor.start()} />
    </>
  );
}

export function FillSection(): ReactNode {
  const doc = useDoc(ImageSource);
  const subject = useDocState((state) => state.fill.subject);
  const drawn = useDocState((state) => state.region !== null);
  const ready = usePart(Predictor, (state) => state.outcome !== null);
  return (
    <Section title="Fill in from the surroundings">
      <Segmented
        label="What to fill"
        value={subject}
        options={SUBJECTS}
        onChange={(subject) => showFillOf(doc, subject)}
      />
      {subject === 'windows' ? (
        <WindowFields fields={['x', 'y', 'width', 'height']} />
      ) : (
        <p className="hint">{ADVICE[subject]}</p>
      )}
      {(subject === 'windows' || drawn) && (
        <>
          <MethodSwitch />
          <div className="stack outcome" aria-live="polite">
            <Status />
          </div>
          <Button
            label="Save the filled image"
            icon={Download}
            variant="primary"
            disabled={!ready}
            onClick={() => saveFill(doc, filledImage)}
          />
        </>
      )}
    </Section>
  );
}
