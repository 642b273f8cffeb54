import { panWhileSpaceIsHeld } from '../canvas/gestures.ts';
import { listenForShortcuts } from '../commands/shortcuts.ts';
import type { Feature } from '../feature.ts';
import { listenForDropAndPaste } from '../open/listen.ts';
import { useDocument } from '../store/document.ts';
import { zoomToFit } from '../store/viewport.ts';
import { basicViews } from '../views/basic.tsx';
import { openCommand } from './commands.ts';

export const shellFeature: Feature = {
  commands: [openCommand],
  views: basicViews,
  start() {
    listenForShortcuts();
    listenForDropAndPaste();
    panWhileSpaceIsHeld();
    useDocument.subscribe(({ source }, before) => {
      if (!source || source === before.source) return;
      const { width, height } = source.image;
      zoomToFit({ width, height, aspect: source.kind === 'table' ? source.aspect : 1 });
    });
  },
};
