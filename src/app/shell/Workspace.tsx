import { useEffect, useRef, type ReactNode } from 'react';
import { drawnFreshness, FitLayers } from '../canvas/fit-layers.ts';
import { Panes } from '../canvas/Panes.tsx';
import { Toolbox } from '../canvas/toolbox.ts';
import { CommandButton } from '../editor/CommandButton.tsx';
import type { View } from '../editor/feature.ts';
import { Fitter } from '../editor/fitter.ts';
import { useDerived, useDoc, usePart } from '../editor/hooks.ts';
import { AdvancedPanel } from '../panels/ModelPanel.tsx';
import { Boundary } from '../ui/Boundary.tsx';
import { keyCaps } from '../ui/keys.ts';
import { Notice } from '../ui/Notice.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { COMMANDS } from './commands.tsx';
import { FEATURES, featuresOf } from './features.ts';
import { useCurrentView, viewsOf } from './views.ts';

/** `onUse` is called before the command of any button runs. */
function Toolbar({ onUse }: { onUse: () => void }): ReactNode {
  return (
    <div className="toolbar" role="group" aria-label="Tools" onClickCapture={onUse}>
      {COMMANDS.filter((command) => command.place === 'toolbar').map((command) => (
        <CommandButton
          key={command.label}
          command={command}
          iconOnly
          data-key={command.keys && keyCaps(command.keys[0]).at(-1)}
        />
      ))}
    </div>
  );
}

/** The active tool's controls, in a row above the canvas. */
function ToolOptions(): ReactNode {
  const doc = useDoc();
  const tool = usePart(Toolbox, (state) => state.tool);
  const mode = usePart(Toolbox, (state) => state.mode);
  if (!tool) return null;
  const modes = [
    { value: 'add', label: doc.source.cells ? 'Include' : 'Add' },
    { value: 'subtract', label: doc.source.cells ? 'Leave out' : 'Subtract' },
  ] as const;
  return (
    <>
      {tool.hasMode && (
        <Segmented
          label="Drawing mode"
          value={mode}
          options={modes}
          onChange={(mode) => doc.part(Toolbox).chooseMode(mode)}
        />
      )}
      {tool.Options && <tool.Options />}
      <p className="hint">
        {tool.hint} <span className="for-keyboard">{tool.keyHint}</span>
      </p>
    </>
  );
}

const BADGES: Partial<Record<ReturnType<typeof drawnFreshness>, string>> = {
  stale: 'Out of date',
  preview: 'Preview',
  stroke: 'Preview',
};

function Stage({ view }: { view: View }): ReactNode {
  const doc = useDoc();
  const freshness = useDerived(() => drawnFreshness(doc));
  const drawing = usePart(FitLayers, (state) => state.drawing > 0);
  const error = usePart(Fitter, (state) => state.problem);
  const badge = !view.predictedAt && BADGES[freshness];
  return (
    <div className="stage" data-result={freshness} aria-busy={drawing}>
      <Boundary key={'panes' in view ? 'panes' : view.id}>
        {'panes' in view ? (
          <Panes
            panes={view.panes}
            overlays={featuresOf(doc).map(
              ({ Overlay }, index) => Overlay && <Overlay key={index} />,
            )}
          />
        ) : (
          <section className="page" aria-label={view.label} tabIndex={0}>
            <view.Page />
          </section>
        )}
      </Boundary>
      {badge && <span className="chip badge">{badge}</span>}
      {error && <Notice tone="error">{error}</Notice>}
    </div>
  );
}

function ViewBar({ view }: { view: View }): ReactNode {
  const doc = useDoc();
  const ref = useRef<HTMLDivElement>(null);
  // On a phone the row scrolls, and the view can change without a tap on its tab.
  useEffect(() => {
    const [bar, tab] = [ref.current, ref.current?.querySelector(':checked')];
    if (bar && bar.scrollWidth > bar.clientWidth)
      tab?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [view]);
  return (
    <div ref={ref} className="view-bar">
      <Segmented
        label="View"
        value={view.id}
        options={viewsOf(doc).map(({ id, label }) => ({ value: id, label }))}
        onChange={(view) => doc.changeDisplay({ view })}
      />
    </div>
  );
}

export function Workspace(): ReactNode {
  const doc = useDoc();
  const view = useCurrentView();
  // The canvas precedes the many tools, each of which has a key, so that Tab reaches it early.
  return (
    <main className="editor">
      <ViewBar view={view} />
      <Stage view={view} />
      <Toolbar onUse={() => 'Page' in view && doc.changeDisplay({ view: null })} />
      <div className="tool-options">{'panes' in view && <ToolOptions />}</div>
      <section className="inspector" aria-label="Inspector">
        {featuresOf(doc).map((feature) => (
          <Boundary key={FEATURES.indexOf(feature)}>{feature.Panel && <feature.Panel />}</Boundary>
        ))}
        {doc.source.storedFit && <AdvancedPanel />}
      </section>
    </main>
  );
}
