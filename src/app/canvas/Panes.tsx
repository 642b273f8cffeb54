import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Pane } from '../editor/feature.ts';
import { useDoc, usePart } from '../editor/hooks.ts';
import { listenForGestures } from './gestures.ts';
import { Guide } from './Guide.tsx';
import { Layer, Stage } from './konva.ts';
import { Toolbox } from './toolbox.ts';
import { Viewport } from './viewport.ts';
import './canvas.css';

/** A stage the size of its pane, whatever the size of the image. */
function Surface({ children }: { children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const doc = useDoc();
  const size = usePart(Viewport, (state) => state.pane);
  const transform = usePart(Viewport, (state) => state.transform);
  const panCursor = usePart(Viewport, ({ panning, spaceHeld }) =>
    panning ? 'grabbing' : spaceHeld ? 'grab' : null,
  );
  const toolCursor = usePart(Toolbox, ({ cursor, tool }) => cursor ?? tool?.cursor ?? 'crosshair');

  useEffect(() => {
    const listening = new AbortController();
    if (ref.current) listenForGestures(doc, ref.current, listening.signal);
    return () => listening.abort();
  }, [doc]);

  return (
    <div
      ref={ref}
      className="surface"
      style={{ cursor: panCursor ?? toolCursor }}
      data-transform={[transform.x, transform.y, transform.scaleX, transform.scaleY].join(' ')}
    >
      {size.width > 0 && size.height > 0 && (
        <Stage {...size} {...transform} listening={false}>
          {children}
        </Stage>
      )}
    </div>
  );
}

function ToolOverlay(): ReactNode {
  const tool = usePart(Toolbox, (state) => state.tool);
  const sketch = usePart(Toolbox, (state) => state.sketch);
  return (
    <>
      {tool?.Overlay && <tool.Overlay />}
      {sketch && <Guide {...sketch} closed />}
    </>
  );
}

/** Panes that pan and zoom together. The tools work in any of them. `overlays` are drawn over each. */
export function Panes({ panes, overlays }: { panes: Pane[]; overlays: ReactNode }): ReactNode {
  const viewport = useDoc().part(Viewport);
  const ref = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const first = ref.current?.querySelector('.surface');
    if (!first) return;
    const measure = (): void =>
      viewport.resizePane({ width: first.clientWidth, height: first.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(first);
    measure();
    return () => observer.disconnect();
  }, [viewport, panes.length]);

  return (
    <div
      ref={ref}
      className="panes"
      data-count={panes.length}
      role="application"
      aria-label="Image canvas"
      tabIndex={0}
    >
      {panes.map(({ label, Layers, Legend }, index) => (
        <div className="pane" key={index}>
          <Surface>
            <Layers />
            <Layer listening={false}>
              <ToolOverlay />
              {overlays}
            </Layer>
          </Surface>
          {panes.length > 1 && <span className="pane-label">{label}</span>}
          {Legend && <Legend />}
        </div>
      ))}
    </div>
  );
}
