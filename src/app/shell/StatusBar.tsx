import { lazy, type ReactNode } from 'react';
import { zoomActual, zoomFit, zoomIn, zoomOut } from '../canvas/commands.ts';
import { Viewport } from '../canvas/viewport.ts';
import { CommandButton } from '../editor/CommandButton.tsx';
import type { OpenDocument } from '../editor/document.ts';
import { usePart } from '../editor/hooks.ts';
import { Boundary } from '../ui/Boundary.tsx';
import { formatPercent } from '../ui/format.ts';
import { FEATURES } from './features.ts';
import { FitStatus } from './FitStatus.tsx';
import { useCurrentView } from './views.ts';
import { WarningsButton } from './WarningsButton.tsx';

// It brings the kernels with it, which the empty app has no use for.
const ReadOut = lazy(() => import('./ReadOut.tsx'));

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
      {doc && <WarningsButton />}
      <div className="spacer">
        {doc && (
          <Boundary>
            <ReadOut />
          </Boundary>
        )}
      </div>
      {FEATURES.map(({ Status }, index) => Status && <Status key={index} />)}
      {doc && <ZoomControls />}
    </footer>
  );
}
