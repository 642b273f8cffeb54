import { Table } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { median } from '../../../analysis/median.ts';
import { byHeldOutError } from '../../../analysis/stack/held-out.ts';
import type { HeldOut, StackFit } from '../../../analysis/stack/types.ts';
import { useDoc, useDocState } from '../../editor/hooks.ts';
import { Button } from '../../ui/Button.tsx';
import { chooseFiles } from '../../ui/files.ts';
import { formatPercent, formatValue } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { OptionalSelect } from '../../ui/OptionalSelect.tsx';
import { Select } from '../../ui/Select.tsx';
import { Thumbnail } from './charts.tsx';
import { useFit, useFrame } from './hooks.ts';
import { Scoring, useOnDemand } from './on-demand.ts';
import { addFacts } from './open.ts';
import { differenceRange, pictureOf, signedPicture } from './coloured-planes.ts';
import { ScorePlot } from './ScorePlot.tsx';
import { StackSource } from './source.ts';

const MOST_LISTED = 100;

function Scores({ fit }: { fit: StackFit }): ReactNode {
  const doc = useDoc(StackSource);
  const { facts = [], colourBy } = useDocState((state) => state.display);
  const [wanted, setWanted] = useState([0, 1]);
  const shown = wanted.map((r) => Math.min(r, fit.loadings.length - 1));
  const options = fit.loadings.map((_, value) => ({ value, label: `Component ${value + 1}` }));

  async function chooseTable(): Promise<void> {
    const [file] = await chooseFiles();
    if (file && !(await addFacts(doc, file))) {
      throw new Error(
        `No column of ${file.name} holds the images’ names. Add one, and a column to colour by.`,
      );
    }
  }

  return (
    <figure className="stack-card">
      <div className="score-controls">
        {['Across', 'Up'].map((label, axis) => (
          <Select
            key={label}
            label={label}
            value={shown[axis]}
            options={options}
            onChange={(r) => setWanted(shown.with(axis, r))}
          />
        ))}
        {facts.length > 0 && (
          <OptionalSelect
            label="Colour by"
            none="Nothing"
            value={colourBy}
            options={facts.map(({ heading }) => heading)}
            onChange={(colourBy) => doc.changeDisplay({ colourBy })}
          />
        )}
        <Button
          label={facts.length > 0 ? 'Another table' : 'Colour by a table'}
          icon={Table}
          title="Or drop a CSV file that has a column of the images’ names"
          onClick={() => doc.messages.attempt(chooseTable)}
        />
      </div>
      <ScorePlot
        names={doc.source.stack.names}
        axes={shown.map((r) => ({
          label: `${options[r].label} (${formatPercent(fit.scree[r])})`,
          scores: fit.loadings[r],
        }))}
        fact={facts.find(({ heading }) => heading === colourBy)}
        chosen={useFrame()}
        onChoose={(frame) => doc.changeDisplay({ frame })}
      />
    </figure>
  );
}

function Chosen({ heldOut }: { heldOut?: HeldOut }): ReactNode {
  const { stack } = useDoc(StackSource).source;
  const frame = useFrame();
  const image = useMemo(() => pictureOf('observed', { stack, frame }), [stack, frame]);
  const residual = useMemo(
    () =>
      heldOut &&
      signedPicture(
        heldOut.residuals[frame],
        differenceRange(median(heldOut.rmse.filter(Number.isFinite))),
      ),
    [heldOut, frame],
  );
  return (
    <figure className="stack-card" aria-label="Chosen image">
      <figcaption>
        <b>{stack.names[frame]}</b>
      </figcaption>
      <div className="stack-pair">
        {image && <Thumbnail picture={image} label={stack.names[frame]} />}
        {residual && (
          <Thumbnail picture={residual} label="What the other images leave unexplained" />
        )}
      </div>
      {residual && (
        <p className="hint">Red is above what the other images predict, and blue below.</p>
      )}
    </figure>
  );
}

function Ranking({ heldOut }: { heldOut: HeldOut }): ReactNode {
  const doc = useDoc(StackSource);
  const chosen = useFrame();
  const order = useMemo(() => byHeldOutError(heldOut).slice(0, MOST_LISTED), [heldOut]);
  return (
    <ol className="stack-ranking" aria-label="Least explained">
      {order.map((frame) => (
        <li key={frame}>
          <button
            type="button"
            aria-current={frame === chosen}
            onClick={() => doc.changeDisplay({ frame })}
          >
            <span>{doc.source.stack.names[frame]}</span> {formatValue(heldOut.rmse[frame])}
          </button>
        </li>
      ))}
    </ol>
  );
}

export default function CohortPage(): ReactNode {
  const fit = useFit();
  const { value: heldOut, progress, problem } = useOnDemand(Scoring);
  if (!fit) return <p className="hint">The images’ scores appear here once there is a fit.</p>;
  return (
    <div className="cohort">
      <Scores fit={fit} />
      <Chosen heldOut={heldOut} />
      <figure className="stack-card">
        <figcaption>
          <b>Least explained</b> RMSE
        </figcaption>
        {heldOut && <Ranking heldOut={heldOut} />}
        {progress !== null && <progress aria-label="Progress of the scoring" value={progress} />}
        {problem && <Notice tone="error">{problem}</Notice>}
        <p className="hint">
          {heldOut || progress !== null
            ? 'Each image is scored against a basis fitted without it. High means unusual, which is no diagnosis.'
            : 'It takes three images to score each against the others.'}
        </p>
      </figure>
    </div>
  );
}
