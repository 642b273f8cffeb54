import { Brush, Eraser } from 'lucide-react';
import type { ReactNode } from 'react';
import { clamp, padBox, type Size } from '../../../region/geometry.ts';
import { ellipseOutline, Guide } from '../../canvas/Guide.tsx';
import type { Tool } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { documentCommand, type Command } from '../../editor/command.ts';
import type { Mode } from '../../editor/edits.ts';
import { useDoc, useOption, usePart } from '../../editor/hooks.ts';
import type { Option } from '../../editor/options.ts';
import { Slider } from '../../ui/Slider.tsx';
import { beginStroke, brushCentre } from './stroke.ts';

const GROWTH = 1.2;

/** The brush's diameter in pixels. */
const SIZE: Option<number> = {
  initial: ({ width, height, cells }) => (cells ? 1 : Math.ceil(Math.min(width, height) / 16)),
};

function largestBrush({ width, height }: Size): number {
  return Math.max(Math.ceil(Math.min(width, height) / 2), 16);
}

function resizeCommand(label: string, key: string, resize: (size: number) => number): Command {
  return documentCommand({
    label,
    group: 'Drawing',
    keys: [key],
    run: ({ options, source }) =>
      options.choose(SIZE, clamp(resize(options.get(SIZE)), 1, largestBrush(source))),
  });
}

export const brushSizeCommands = [
  resizeCommand('Smaller brush', '[', (size) => Math.floor(size / GROWTH)),
  resizeCommand('Larger brush', ']', (size) => Math.ceil(size * GROWTH)),
];

function SizeSlider(): ReactNode {
  const [size, setSize] = useOption(SIZE);
  return (
    <Slider
      label="Size"
      value={size}
      min={1}
      max={largestBrush(useDoc().source)}
      onChange={setSize}
    />
  );
}

/** The parts of a tool that paints with a round tip. Without a mode, it follows the switch. */
function strokeTool(fixedMode?: Mode): Pick<Tool, 'press' | 'hasMode' | 'Options' | 'Overlay'> {
  const modeOf = ({ heldMode, mode }: Pick<Toolbox, 'heldMode' | 'mode'>): Mode =>
    heldMode ?? fixedMode ?? mode;

  function Tip(): ReactNode {
    const hover = usePart(Viewport, (state) => state.hover);
    const [diameter] = useOption(SIZE);
    const mode = usePart(Toolbox, (state) => modeOf(state));
    if (!hover) return null;
    const box = padBox({ ...brushCentre(hover, diameter), width: 0, height: 0 }, diameter / 2);
    return <Guide points={ellipseOutline(box)} mode={mode} closed />;
  }

  return {
    press: (doc, point) =>
      beginStroke(doc, point, doc.options.get(SIZE), modeOf(doc.part(Toolbox))),
    hasMode: !fixedMode,
    Options: SizeSlider,
    Overlay: Tip,
  };
}

export const brush: Tool = {
  label: 'Brush',
  icon: Brush,
  key: 'b',
  hint: 'Drag to paint.',
  keyHint: 'Shift adds and Alt subtracts.',
  ...strokeTool(),
};

export const eraser: Tool = {
  label: 'Eraser',
  icon: Eraser,
  key: 'e',
  hint: 'Drag over what the fit should leave out.',
  ...strokeTool('subtract'),
};
