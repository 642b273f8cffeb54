import { requireSimd } from '../../fpca/kernels/support.ts';
import { FitLayers } from '../canvas/fit-layers.ts';
import { listenForHeldKeys } from '../canvas/gestures.ts';
import { Editor } from '../editor/editor.ts';
import type { Services } from '../editor/scope.ts';
import { isSpokenFor, matchesKey } from '../ui/keys.ts';
import { COMMANDS } from './commands.tsx';
import { FEATURES, featuresOf } from './features.ts';
import { listenForFiles } from './open-files.ts';
import { restoreTheme } from './theme.ts';

/** Makes an editor with every feature, and ties it to the page until it is disposed of. */
export function startEditor(pool: Services['pool']): Editor {
  const editor = new Editor(
    pool,
    FEATURES.flatMap(({ restore }) => restore ?? []),
  );
  void editor.messages.attempt(requireSimd);
  restoreTheme();
  listenForShortcuts(editor);
  listenForFiles(editor);
  editor.watch(
    ({ doc }) => [doc],
    ({ doc }) => {
      if (!doc) return;
      document.title = `${doc.source.name} – Flexible PCA`;
      // Drawing begins now, ahead of the fit, and not only once a pane asks for it.
      doc.part(FitLayers);
      listenForHeldKeys(doc);
      for (const { attach } of featuresOf(doc)) attach?.(doc);
    },
  );
  for (const { start } of FEATURES) start?.(editor);
  return editor;
}

/** A key runs the first command that is bound to it and can run. */
function listenForShortcuts(editor: Editor): void {
  function press(event: KeyboardEvent): void {
    if (event.defaultPrevented || isSpokenFor(event)) return;
    const command = COMMANDS.find(
      ({ keys, visible, enabled }) =>
        keys?.some((binding) => matchesKey(binding, event)) &&
        visible?.(editor) !== false &&
        enabled?.(editor) !== false,
    );
    if (!command) return;
    event.preventDefault();
    void editor.messages.attempt(() => command.run(editor));
  }
  window.addEventListener('keydown', press, { signal: editor.signal });
}
