import type { ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import type { Source } from '../store/document.ts';
import { useViewport } from '../store/viewport.ts';
import { Button } from '../ui/Button.tsx';
import { formatPercent } from '../ui/format.ts';
import { useCurrentView } from '../views/current.ts';
import { zoomActual, zoomFit, zoomIn, zoomOut } from './commands.ts';

export function ZoomControls({ source }: { source: Source }): ReactNode {
  const zoom = useViewport(({ transform }) => formatPercent(transform.scaleY, 0));
  const view = useCurrentView(source);
  if (!('panes' in view)) return null;
  return (
    <div className="zoom" role="group" aria-label="Zoom">
      <CommandButton command={zoomOut} iconOnly />
      <Button label={zoom} title={zoomActual.label} variant="quiet" onClick={zoomActual.run} />
      <CommandButton command={zoomIn} iconOnly />
      <CommandButton command={zoomFit} iconOnly />
    </div>
  );
}
