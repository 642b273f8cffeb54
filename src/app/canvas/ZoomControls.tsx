import type { ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useViewport } from '../store/viewport.ts';
import { Button } from '../ui/Button.tsx';
import { formatPercent } from '../ui/format.ts';
import { zoomActual, zoomFit, zoomIn, zoomOut } from './commands.ts';

export function ZoomControls(): ReactNode {
  const zoom = useViewport(({ transform }) => formatPercent(transform.scaleY, 0));
  return (
    <div className="zoom" role="group" aria-label="Zoom">
      <CommandButton command={zoomOut} iconOnly />
      <Button label={zoom} title={zoomActual.label} variant="quiet" onClick={zoomActual.run} />
      <CommandButton command={zoomIn} iconOnly />
      <CommandButton command={zoomFit} iconOnly />
    </div>
  );
}
