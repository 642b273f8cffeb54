import { ChevronsLeftRight } from 'lucide-react';
import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import { clamp } from '../../region/geometry.ts';
import type { Pane } from '../editor/feature.ts';
import { useOption, usePart } from '../editor/hooks.ts';
import { lastingOption } from '../editor/options.ts';
import { OriginalLayer, ReconstructionLayer } from './layers.tsx';
import { RegionLayer } from './RegionLayer.tsx';
import { Viewport } from './viewport.ts';

const KEY_STEPS: Record<string, number> = { ArrowLeft: -2, ArrowRight: 2, Home: -100, End: 100 };

/** Where the divider stands, in per cent of the pane's width. */
const SPLIT = lastingOption(50);

function Layers(): ReactNode {
  const [split] = useOption(SPLIT);
  const from = usePart(
    Viewport,
    ({ pane, transform }) => ((split / 100) * pane.width - transform.x) / transform.scaleX,
  );
  return (
    <>
      <OriginalLayer />
      <ReconstructionLayer from={from} />
      <RegionLayer />
    </>
  );
}

function Divider(): ReactNode {
  const [split, setSplit] = useOption(SPLIT);

  function drag({ currentTarget, pointerId, clientX }: PointerEvent): void {
    const pane = currentTarget.parentElement?.getBoundingClientRect();
    if (!pane || !currentTarget.hasPointerCapture(pointerId)) return;
    setSplit(clamp((100 * (clientX - pane.left)) / pane.width, 0, 100));
  }

  function nudge(event: KeyboardEvent): void {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    setSplit(clamp(split + KEY_STEPS[event.key], 0, 100));
  }

  return (
    <div
      className="divider"
      style={{ left: `${split}%` }}
      role="slider"
      tabIndex={0}
      aria-label="Divider between original and reconstruction"
      aria-valuenow={Math.round(split)}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={nudge}
    >
      <span className="chip">Original</span>
      <ChevronsLeftRight aria-hidden />
      <span className="chip">Reconstruction</span>
    </div>
  );
}

export const splitPane: Pane = { label: 'Split', Layers, Legend: Divider };
