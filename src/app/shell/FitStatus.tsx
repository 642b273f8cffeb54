import type { ReactNode } from 'react';
import { counted } from '../../formats/wording.ts';
import { drawnFreshness } from '../canvas/fit-layers.ts';
import { CommandButton } from '../editor/CommandButton.tsx';
import type { Editor } from '../editor/editor.ts';
import { Fitter } from '../editor/fitter.ts';
import { useDerived } from '../editor/hooks.ts';
import { freshnessOf, highestRank, type Result } from '../editor/result.ts';
import type { Source } from '../editor/source.ts';
import { cancelCommand, fitCommand } from './commands.tsx';

/** Such as "Rank 16, 180,031 pixels". Channels of different ranks are then listed. */
function describeResult({ words }: Source, result: Result): string {
  const { fits, status } = result;
  if (status) return status;
  const rank = highestRank(result);
  const text = `Rank ${rank}, ${counted(Math.max(...fits.map(({ fit }) => fit.cells)), words.unit)}`;
  if (fits.every(({ fit }) => fit.rank === rank)) return text;
  return `${text} (${fits.map(({ name, fit }) => `${name} ${fit.rank}`).join(', ')})`;
}

type Status = [state: string, text: string];

const WAITING = { none: 'Not fitted yet', preview: 'Preview only', stale: 'Out of date' };

function statusOf({ doc, state: { opening } }: Editor): Status {
  if (opening) return ['busy', `Reading ${opening}…`];
  if (!doc) return ['idle', 'Ready'];
  const freshness = freshnessOf(doc.state);
  if (freshness === 'fresh') return ['fresh', describeResult(doc.source, doc.settledResult())];
  const { progress, problem } = doc.part(Fitter).state;
  if (progress !== null)
    return ['busy', drawnFreshness(doc) === 'preview' ? 'Preview shown, fitting…' : 'Fitting…'];
  return problem ? ['failed', 'The fit failed'] : ['stale', WAITING[freshness]];
}

export function FitStatus(): ReactNode {
  const state = useDerived((editor) => statusOf(editor)[0]);
  const text = useDerived((editor) => statusOf(editor)[1]);
  const progress = useDerived(({ doc }) => doc?.part(Fitter).state.progress ?? null);
  return (
    <>
      <p role="status" className="fit-status" data-state={state}>
        {text}
      </p>
      {progress !== null && <progress aria-label="Progress of the fit" value={progress} />}
      <CommandButton command={cancelCommand} variant="quiet" />
      <CommandButton command={fitCommand} variant="primary" />
    </>
  );
}
