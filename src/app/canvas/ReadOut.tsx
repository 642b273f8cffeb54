import type { ReactNode } from 'react';
import { sampleFactors } from '../../analysis/sampling.ts';
import { predict } from '../../fpca/predict.ts';
import { useDocument, type Source } from '../store/document.ts';
import { useViewport } from '../store/viewport.ts';
import { describeCell } from '../table/source.ts';
import { formatValue } from '../ui/format.ts';
import { useCurrentView } from '../views/current.ts';

function Values({ label, values }: { label: string; values: number[] }): ReactNode {
  return (
    <span>
      {label} <b>{values.map(formatValue).join(' / ')}</b>
    </span>
  );
}

/** The position under the pointer, with its observed and fitted values and their difference. */
export function ReadOut({ source }: { source: Source }): ReactNode {
  const x = useViewport(({ hover }) => Math.floor(hover?.x ?? -1));
  const y = useViewport(({ hover }) => Math.floor(hover?.y ?? -1));
  const result = useDocument((state) => state.result);
  const { predictedAt } = useCurrentView(source);
  const { width, height, channels } = source.image;
  if (x < 0 || y < 0 || x >= width || y >= height) return null;
  const observed = channels.map(({ values }) => values[y * width + x]);
  const cell = { rows: [y], columns: [x] };
  const fitted = predictedAt
    ? predictedAt({ x, y })
    : result?.channels.map(({ fit }) => predict(sampleFactors(fit, cell))[0]);
  return (
    <p className="read-out">
      <span>{source.kind === 'table' ? describeCell(source, y, x) : `x ${x}, y ${y}`}</span>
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
