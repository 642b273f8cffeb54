import type { ReactNode } from 'react';
import { Stage } from '../canvas/Stage.tsx';
import { Inspector } from '../panels/Inspector.tsx';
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
      <Toolbar onUse={() => 'Page' in view && showView(null)} />
      <div className="view-bar">
        <Segmented label="View" value={view.id} options={tabs} onChange={showView} />
      </div>
      <div className="tool-options">{'panes' in view && <ToolOptions />}</div>
      <Stage view={view} />
      <Inspector source={source} />
    </main>
  );
}
