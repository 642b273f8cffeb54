import { Image } from 'lucide-react';
import type { ReactNode } from 'react';
import { centreOf } from '../../../analysis/stack/fit-stack.ts';
import type { StackChoice, StackContents } from '../../../formats/stack.ts';
import { withoutFlags } from '../../../formats/wording.ts';
import { SETTINGS } from '../../../fpca/settings.ts';
import { MAX_AUTOMATIC_RANK } from '../../../fpca/tall/rank.ts';
import { AUTOMATIC_FIT } from '../../editor/fitter.ts';
import { useDoc, useDocState, useEditor, useOption } from '../../editor/hooks.ts';
import { freshnessOf } from '../../editor/result.ts';
import { FitWarnings } from '../../panels/FitWarnings.tsx';
import { Button } from '../../ui/Button.tsx';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { formatPercent, formatValue } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { OptionalSelect } from '../../ui/OptionalSelect.tsx';
import { Section } from '../../ui/Section.tsx';
import { Select } from '../../ui/Select.tsx';
import { Slider } from '../../ui/Slider.tsx';
import { Scree } from './charts.tsx';
import { useFit, useFrame } from './hooks.ts';
import { openFrame, reread } from './open.ts';
import { StackSource } from './source.ts';
import { CompositeSection, Figures, GapSection, PixelSeries } from './ViewSections.tsx';

const CENTRES = (['frame', 'pixel'] as const).map((value) => ({
  value,
  label: SETTINGS.centre.words?.[value] ?? value,
}));
const ARRAY_ENDS = [
  { value: 'first', label: 'The first axis' },
  { value: 'last', label: 'The last axis' },
] as const;

function FrameSection({ hasPanes }: { hasPanes: boolean }): ReactNode {
  const editor = useEditor();
  const doc = useDoc(StackSource);
  const { names, noun } = doc.source.stack;
  const frame = useFrame();
  return (
    <Section title={noun === 'Time' ? 'Frames' : `${noun}s`}>
      <div className="rank">
        <Slider
          label="Frame"
          value={frame + 1}
          min={1}
          max={names.length}
          onChange={(number) => doc.changeDisplay({ frame: number - 1 })}
        />
      </div>
      <div className="row frame-name">
        <b>{names[frame]}</b>
        <Button
          label="Fit alone"
          title="Open this frame as an image"
          icon={Image}
          onClick={() => doc.messages.attempt(() => openFrame(editor, doc, frame))}
        />
      </div>
      {hasPanes && <PixelSeries />}
    </Section>
  );
}

function ModelSection(): ReactNode {
  const doc = useDoc(StackSource);
  const { stack } = doc.source;
  const settings = useDocState((state) => state.settings);
  const isStale = useDocState(freshnessOf) === 'stale';
  const [automatic, setAutomatic] = useOption(AUTOMATIC_FIT);
  const fit = useFit();
  const fixed = typeof settings.rank === 'number' ? settings.rank : undefined;
  const rank = fixed ?? fit?.components.length ?? 1;
  return (
    <Section title={isStale ? 'Model (out of date)' : 'Model'}>
      <div className="rank">
        <Slider
          label="Rank"
          value={rank}
          min={1}
          max={Math.max(rank, Math.min(stack.frames.length, MAX_AUTOMATIC_RANK))}
          typedMax={stack.frames.length}
          onChange={(rank) => doc.changeSettings({ rank })}
        />
      </div>
      <Checkbox
        label="Choose the rank from the scree"
        checked={fixed === undefined}
        onChange={(isChosen) => doc.changeSettings({ rank: isChosen ? undefined : rank })}
      />
      {fit && fit.explained > 0 && <Scree shares={fit.scree} rank={fit.components.length} />}
      {fit && (
        <Figures
          label="Figures of the fit"
          rows={[
            ['Explained', formatPercent(fit.explained, 2)],
            [stack.unit ? `RMSE, ${stack.unit}` : 'RMSE', formatValue(fit.rmse)],
          ]}
        />
      )}
      <Select
        label="Centre on"
        value={centreOf(stack, settings)}
        options={CENTRES}
        onChange={(centre) => doc.changeSettings({ centre })}
      />
      <Checkbox label="Refit after each change" checked={automatic} onChange={setAutomatic} />
      <FitWarnings warnings={fit?.warnings ?? []} />
    </Section>
  );
}

/** The other parts of the file. Of several axes, the frames run along the one that is not held. */
function Choices({ contents }: { contents: StackContents }): ReactNode {
  const editor = useEditor();
  const doc = useDoc(StackSource);
  const { variables, axes, choice } = contents;
  const choose = (changes: StackChoice): unknown =>
    doc.messages.attempt(() =>
      editor.whileOpening(doc.source.name, () => reread(editor, doc, { ...choice, ...changes })),
    );
  const noneHeld = Object.fromEntries(axes.map(({ name }) => [name, undefined]));
  const along = axes.find(({ name }) => choice[name] === undefined)?.name;
  return (
    <>
      {variables.length > 1 && (
        <OptionalSelect
          label="Variable"
          none={axes.length === 0 ? 'All, as bands' : undefined}
          value={choice.variables?.length === 1 ? choice.variables[0] : undefined}
          options={variables}
          onChange={(name) => choose({ ...noneHeld, variables: name ? [name] : undefined })}
        />
      )}
      {choice.framesAxis && (
        <Select
          label="Frames along"
          value={choice.framesAxis}
          options={ARRAY_ENDS}
          onChange={(framesAxis) => choose({ framesAxis })}
        />
      )}
      {axes.length > 1 &&
        axes.map(({ name, length }) => (
          <Select
            key={name}
            label={name[0].toUpperCase() + name.slice(1)}
            value={choice[name] ?? -1}
            options={Array.from({ length: length + 1 }, (_, number) => ({
              value: number - 1,
              label: number === 0 ? `All ${length}` : String(number),
            }))}
            onChange={(index) =>
              choose(
                index < 0
                  ? { ...(along && { [along]: 0 }), [name]: undefined }
                  : name === along
                    ? { ...noneHeld, [name]: index }
                    : { [name]: index },
              )
            }
          />
        ))}
    </>
  );
}

function ReadingSection(): ReactNode {
  const { stack, origin } = useDoc(StackSource).source;
  const contents = origin?.contents;
  const hasChoice =
    contents &&
    (contents.variables.length > 1 || contents.axes.length > 1 || contents.choice.framesAxis);
  if (!hasChoice && stack.notes.length === 0) return null;
  return (
    <Section title="Reading">
      {contents && <Choices contents={contents} />}
      {stack.notes.map((note) => (
        <Notice key={note} tone="warning">
          {withoutFlags(note)}
        </Notice>
      ))}
    </Section>
  );
}

export default function StackPanel(): ReactNode {
  const view = useDocState(({ display }) => display.view);
  return (
    <>
      <FrameSection hasPanes={view !== 'components' && view !== 'cohort'} />
      {view === 'composite' && <CompositeSection />}
      {view === 'gaps' && <GapSection />}
      <ReadingSection />
      <ModelSection />
    </>
  );
}
