import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Image } from '../../formats/image.ts';
import { useDocument } from '../store/document.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Section } from '../ui/Section.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { filledImage, save } from './exports.ts';
import { showSubject } from './follow.ts';
import { MethodSwitch } from './MethodSwitch.tsx';
import { Errors, OutcomeFigures } from './OutcomeFigures.tsx';
import { cancelPrediction, retryPrediction, usePrediction } from './prediction.ts';
import { useWindows } from './store.ts';
import { WindowFields } from './WindowFields.tsx';
import { Working } from './Working.tsx';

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
  const { outcome, progress, problem } = usePrediction();
  const method = useWindows((state) => state.method);
  if (outcome) return <OutcomeFigures outcome={outcome} />;
  if (!problem) {
    return (
      <>
        {method === 'fill' && <Errors />}
        <Working task="prediction" progress={progress ?? 0} onCancel={cancelPrediction} />
      </>
    );
  }
  return (
    <>
      <Notice tone="warning">{problem}</Notice>
      <Button label="Try again" onClick={retryPrediction} />
    </>
  );
}

export function FillSection({ image }: { image: Image }): ReactNode {
  const subject = useWindows((state) => state.subject);
  const drawn = useDocument((state) => state.region !== null);
  const ready = usePrediction((state) => state.outcome !== null);
  return (
    <Section title="Fill">
      <Segmented label="What to fill" value={subject} options={SUBJECTS} onChange={showSubject} />
      {subject === 'windows' ? (
        <WindowFields image={image} fields={['x', 'y', 'width', 'height']} />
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
            onClick={() => save(filledImage)}
          />
        </>
      )}
    </Section>
  );
}
