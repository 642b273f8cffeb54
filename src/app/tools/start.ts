import { resetAmounts } from '../region/amounts.ts';
import { useDocument } from '../store/document.ts';
import { useViewport } from '../store/viewport.ts';
import { brush } from './kinds/brush.ts';
import { chooseTool, leaveTool, noteModifiers, useTools } from './store.ts';

export function startTools(): void {
  chooseTool(brush);
  window.addEventListener('keydown', noteModifiers);
  window.addEventListener('keyup', (event) => {
    noteModifiers(event);
    // On Windows, letting go of Alt would take the keyboard to the browser's menu.
    if (event.key === 'Alt' && useViewport.getState().hover) event.preventDefault();
  });
  window.addEventListener('blur', () => useTools.setState({ heldMode: null }));

  useDocument.subscribe(({ source }, before) => {
    if (!source || source.image === before.source?.image) return;
    leaveTool();
    resetAmounts(source);
    // On a table the usual wish is to leave a few cells out.
    useTools.setState({ mode: source.kind === 'table' ? 'subtract' : 'add' });
    if (useTools.getState().tool?.visible?.() === false) chooseTool(brush);
  });
}
