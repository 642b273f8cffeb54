import { useMemo, type ReactNode } from 'react';
import { predictChannel, sampleModel } from '../../analysis/image/predict-channel.ts';
import { Viewport } from '../canvas/viewport.ts';
import { useDoc, useDocState, usePart } from '../editor/hooks.ts';
import { freshResult } from '../editor/result.ts';
import { EXPLAINED, RMSE } from '../panels/ResultPanel.tsx';
import { formatValue } from '../ui/format.ts';
import { useCurrentView } from './views.ts';

function Values({ label, values }: { label: string; values: number[] }): ReactNode {
  return (
    <span>
      {label} <b>{values.map(formatValue).join(' / ')}</b>
    </span>
  );
}

/** The inspector has these too, but on a small screen below its fold. */
function Quality(): ReactNode {
  const channels = useDocState(freshResult)?.fits ?? [];
  if (channels.length === 0 || channels.length > 3) return null;
  return (
    <p className="read-out">
      {[RMSE, EXPLAINED].map(({ label, meaning, of }) => (
        <span key={label} title={meaning}>
          {label} <b>{channels.map(of).join(' / ')}</b>
        </span>
      ))}
    </p>
  );
}

/** The position under the pointer, with its observed and fitted values and their difference. */
export default function ReadOut(): ReactNode {
  const doc = useDoc();
  const x = usePart(Viewport, ({ hover }) => Math.floor(hover?.x ?? -1));
  const y = usePart(Viewport, ({ hover }) => Math.floor(hover?.y ?? -1));
  const result = useDocState((state) => state.result);
  const factors = useMemo(() => result?.factors(), [result]);
  const { predictedAt } = useCurrentView();
  if (x < 0 || y < 0 || x >= doc.source.width || y >= doc.source.height)
    return !predictedAt && <Quality />;
  const { place, values: observed } = doc.source.read({ x, y });
  const cell = { rows: [y], columns: [x] };
  const fitted = predictedAt
    ? predictedAt(doc, { x, y })
    : factors?.map((fit) => predictChannel(new Float64Array(1), sampleModel(fit, cell))[0]);
  return (
    <p className="read-out">
      <span>{place}</span>
      <Values label="Observed" values={observed} />
      {fitted?.some(Number.isFinite) && (
        <>
          <Values label="Fitted" values={fitted} />
          <Values label="Difference" values={fitted.map((f, c) => Math.abs(observed[c] - f))} />
        </>
      )}
    </p>
  );
}
