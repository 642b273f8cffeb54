import type { ReactNode } from 'react';
import { useDrawnFreshness } from '../canvas/drawn-freshness.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useOpening } from '../open/opening.ts';
import { freshnessOf, freshResult, useDocument } from '../store/document.ts';
import { cancelCommand, fitCommand } from './commands.ts';
import { describeResult } from './describe.ts';
import { useFit } from './state.ts';

function useStatus(): [state: string, text: string] {
  const opening = useOpening();
  const source = useDocument((state) => state.source);
  const result = useDocument(freshResult);
  const freshness = useDocument(freshnessOf);
  const drawn = useDrawnFreshness();
  const fitting = useFit((state) => state.progress !== null);
  const failed = useFit((state) => state.error !== null);
  if (opening) return ['busy', `Reading ${opening}…`];
  if (!source) return ['idle', 'Ready'];
  if (result) return ['fresh', describeResult(source, result)];
  if (fitting) return ['busy', drawn === 'preview' ? 'Preview shown, fitting…' : 'Fitting…'];
  if (failed) return ['failed', 'The fit failed'];
  const waiting = { none: 'Not fitted yet', preview: 'Preview only', stale: 'Out of date' };
  return ['stale', waiting[freshness as keyof typeof waiting]];
}

function Progress(): ReactNode {
  const progress = useFit((state) => state.progress);
  return progress && <progress aria-label="Progress of the fit" value={progress.fraction} />;
}

export function FitStatus(): ReactNode {
  const [state, text] = useStatus();
  return (
    <>
      <p role="status" className="fit-status" data-state={state}>
        {text}
      </p>
      <Progress />
      <CommandButton command={cancelCommand} variant="quiet" />
      <CommandButton command={fitCommand} variant="primary" />
    </>
  );
}
