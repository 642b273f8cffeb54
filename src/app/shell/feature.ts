import { stageCommands } from '../canvas/commands.ts';
import { panWhileSpaceIsHeld } from '../canvas/gestures.ts';
import { redrawAfterEachChange } from '../canvas/redraw.ts';
import { listenForShortcuts } from '../commands/shortcuts.ts';
import type { Feature } from '../feature.ts';
import { cancelCommand, fitCommand } from '../fit/commands.ts';
import { fitAfterEachChange } from '../fit/follow.ts';
import { importMaskCommand } from '../open/import-mask.ts';
import { listenForDropAndPaste } from '../open/listen.ts';
import { imageSamples } from '../samples/images.ts';
import { useDocument, type DocumentState } from '../store/document.ts';
import { zoomToFit } from '../store/viewport.ts';
import { viewCommands } from '../views/commands.ts';
import { standardViews } from '../views/list.ts';
import { exportCommand, helpCommand, openCommand } from './commands.tsx';
import { restoreTheme } from './theme.ts';

function presentSource({ source }: DocumentState, before: DocumentState): void {
  if (!source || source === before.source) return;
  const { width, height } = source.image;
  const labelled = source.kind === 'table';
  zoomToFit({ width, height, aspect: labelled ? source.aspect : 1, labelled });
  document.title = `${source.name} – Flexible PCA`;
}

export const shellFeature: Feature = {
  commands: [
    openCommand,
    importMaskCommand,
    exportCommand,
    fitCommand,
    cancelCommand,
    ...viewCommands,
    ...stageCommands,
    helpCommand,
  ],
  views: standardViews,
  samples: imageSamples,
  exports: async (source) => (await import('../export/items.ts')).standardExports(source),
  start() {
    restoreTheme();
    listenForShortcuts();
    listenForDropAndPaste();
    panWhileSpaceIsHeld();
    useDocument.subscribe(presentSource);
    redrawAfterEachChange();
    fitAfterEachChange();
  },
};
