import { useMemo, type ReactNode } from 'react';
import { predictChannel, sampleModel } from '../../analysis/image/predict-channel.ts';
import { zoomActual, zoomFit, zoomIn, zoomOut } from '../canvas/commands.ts';
import { Viewport } from '../canvas/viewport.ts';
import { CommandButton } from '../editor/CommandButton.tsx';
import type { OpenDocument } from '../editor/document.ts';
import { useDoc, useDocState, usePart } from '../editor/hooks.ts';
import { formatPercent, formatValue } from '../ui/format.ts';
import { FEATURES } from './features.ts';
import { FitStatus } from './FitStatus.tsx';
import { useCurrentView } from './views.ts';

function Values({ label, values }: { label: string; values: number[] }): ReactNode {
  return (
    <span>
      {label} <b>{values.map(formatValue).join(' / ')}</b>
    </span>
  );
}

/** The position under the pointer, with its observed and fitted values and their difference. */
function ReadOut(): ReactNode {
  const doc = useDoc();
  const x = usePart(Viewport, ({ hover }) => Math.floor(hover?.x ?? -1));
  const y = usePart(Viewport, ({ hover }) => Math.floor(hover?.y ?? -1));
  const result = useDocState((state) => state.result);
  const factors = useMemo(() => result?.factors(), [result]);
  const { predictedAt } = useCurrentView();
  if (x < 0 || y < 0 || x >= doc.source.width || y >= doc.source.height) return null;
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

function ZoomControls(): ReactNode {
  const zoom = usePart(Viewport, ({ transform }) => formatPercent(transform.scaleY, 0));
  const view = useCurrentView();
  if (!('panes' in view)) return null;
  return (
    <div className="zoom" role="group" aria-label="Zoom">
      <CommandButton command={zoomOut} iconOnly />
      <CommandButton
        command={{ ...zoomActual, label: zoom }}
        title={zoomActual.label}
        variant="quiet"
      />
      <CommandButton command={zoomIn} iconOnly />
      <CommandButton command={zoomFit} iconOnly />
    </div>
  );
}

export function StatusBar({ doc }: { doc: OpenDocument | null }): ReactNode {
  return (
    <footer className="status-bar">
      <FitStatus />
      <div className="spacer">{doc && <ReadOut />}</div>
      {FEATURES.map(({ Status }, index) => Status && <Status key={index} />)}
      {doc && <ZoomControls />}
    </footer>
  );
}
