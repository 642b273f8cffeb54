import { canvasHasFocus } from '../../canvas/commands.ts';
import { Toolbox, toolCommand } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { documentCommand } from '../../editor/command.ts';
import type { OpenDocument } from '../../editor/document.ts';
import type { Feature } from '../../editor/feature.ts';
import { brush, brushSizeCommands, eraser } from './brush.tsx';
import { Outline } from './outline.ts';
import { outlineCommands, pan, polygonTool, scissors } from './polygon.tsx';
import { ellipseTool, lasso, rectangleTool } from './shapes.ts';
import { threshold } from './threshold.tsx';
import { wand } from './wand.tsx';

/** In the order of the toolbar. */
const TOOLS = [
  pan,
  brush,
  eraser,
  rectangleTool,
  ellipseTool,
  lasso,
  polygonTool,
  scissors,
  wand,
  threshold,
];

/** For the keyboard: the arrows move the image under a crosshair, and this clicks there. */
function clickAtCentre(doc: OpenDocument): void {
  const pointer = {
    ...doc.part(Viewport).toImage(),
    shiftKey: false,
    altKey: false,
    pointerType: 'mouse',
  };
  doc.part(Toolbox).press(pointer);
  doc.part(Toolbox).release(pointer);
}

export const toolsFeature: Feature = {
  commands: [
    ...TOOLS.map(toolCommand),
    ...brushSizeCommands,
    documentCommand({
      label: 'Switch between adding and subtracting',
      group: 'Drawing',
      keys: ['x'],
      run: (doc) => doc.part(Toolbox).chooseMode(),
    }),
    documentCommand({
      label: 'Click at the crosshair',
      group: 'Drawing',
      keys: ['c'],
      enabled: canvasHasFocus,
      run: clickAtCentre,
    }),
    ...outlineCommands,
    documentCommand({
      label: 'Cancel the shape being drawn',
      group: 'Drawing',
      keys: ['[Shift]+[Alt]+Escape'],
      enabled: (doc) => doc.part(Toolbox).dragging || doc.part(Outline).state.vertices.length > 0,
      run: (doc) => doc.part(Toolbox).leave(),
    }),
  ],
  attach(doc) {
    const toolbox = doc.part(Toolbox);
    // An image is opened to be drawn on. In a table, a stray click would drop a cell.
    if (doc.source.cells) toolbox.choose(pan);
    else if (!toolbox.tool || toolbox.tool === pan) toolbox.choose(brush);
  },
};
