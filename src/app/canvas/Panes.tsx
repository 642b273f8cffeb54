import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Pane } from '../feature.ts';
import { features } from '../features.ts';
import { resizePane, useViewport } from '../store/viewport.ts';
import { useToolCursor } from '../tools/input.ts';
import { listenForGestures, usePanning } from './gestures.ts';
import { Layer, Stage } from './konva.ts';
import './canvas.css';

/** A stage the size of its pane, whatever the size of the image. */
function Surface({ children }: { children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const size = useViewport((state) => state.pane);
  const transform = useViewport((state) => state.transform);
  const toolCursor = useToolCursor();
  const { spaceHeld, dragging } = usePanning();

  useEffect(() => {
    const listening = new AbortController();
    if (ref.current) listenForGestures(ref.current, listening.signal);
    return () => listening.abort();
  }, []);

  return (
    <div
      ref={ref}
      className="surface"
      style={{ cursor: dragging ? 'grabbing' : spaceHeld ? 'grab' : toolCursor }}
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

function Overlays(): ReactNode {
  return (
    <Layer listening={false}>
      {features().map(({ Overlay }, index) => Overlay && <Overlay key={index} />)}
    </Layer>
  );
}

/** Pictures that pan and zoom together. The tools work in any of them. */
export function Panes({ panes }: { panes: Pane[] }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const first = ref.current?.querySelector('.surface');
    if (!first) return;
    const measure = (): void =>
      resizePane({ width: first.clientWidth, height: first.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(first);
    measure();
    return () => observer.disconnect();
  }, [panes.length]);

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
            <Overlays />
          </Surface>
          {panes.length > 1 && <span className="pane-label">{label}</span>}
          {Legend && <Legend />}
        </div>
      ))}
    </div>
  );
}
