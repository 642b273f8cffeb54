import { Suspense, type ReactNode } from 'react';
import { Panes } from '../canvas/Panes.tsx';
import { features } from '../features.ts';
import type { Source } from '../store/document.ts';
import { showView } from '../store/view.ts';
import { ToolOptions } from '../tools/ToolOptions.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { useCurrentView, viewsOf } from '../views/current.ts';
import { Toolbar } from './Toolbar.tsx';

export function Editor({ source }: { source: Source }): ReactNode {
  const view = useCurrentView(source);
  const tabs = viewsOf(source).map(({ id, label }) => ({ value: id, label }));
  return (
    <main className="editor">
      <Toolbar />
      <div className="view-bar">
        <Segmented label="View" value={view.id} options={tabs} onChange={showView} />
      </div>
      <div className="tool-options">{'panes' in view && <ToolOptions />}</div>
      <div className="stage">
        <Suspense>
          {'panes' in view ? (
            <Panes panes={view.panes} />
          ) : (
            <section className="page" aria-label={view.label} tabIndex={0}>
              <view.Page />
            </section>
          )}
        </Suspense>
      </div>
      <section className="inspector" aria-label="Inspector">
        {features().map(({ Panel }, index) => (
          <Suspense key={index}>{Panel && <Panel />}</Suspense>
        ))}
      </section>
    </main>
  );
}
