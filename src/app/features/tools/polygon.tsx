import { Check, Delete, Hand, Pentagon, Scissors } from 'lucide-react';
import type { ReactNode } from 'react';
import { CASING, Guide, MODE_COLOURS } from '../../canvas/Guide.tsx';
import { Circle } from '../../canvas/konva.ts';
import type { Tool } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { documentCommand } from '../../editor/command.ts';
import { CommandButton } from '../../editor/CommandButton.tsx';
import { useDoc, usePart } from '../../editor/hooks.ts';
import { useStore } from '../../state/store.ts';
import { Outline, type Link } from './outline.ts';

export const outlineCommands = [
  documentCommand({
    label: 'Close the outline',
    group: 'Drawing',
    icon: Check,
    keys: ['[Shift]+[Alt]+Enter'],
    enabled: (doc) => doc.part(Outline).openVertices >= 3,
    run: (doc) => doc.part(Outline).close(),
  }),
  documentCommand({
    label: 'Remove the last point',
    group: 'Drawing',
    icon: Delete,
    keys: ['[Shift]+[Alt]+Backspace', '$mod+z'],
    enabled: (doc) => doc.part(Outline).openVertices > 0,
    run: (doc) => doc.part(Outline).removeLastVertex(),
  }),
];

function WireAndVertices(): ReactNode {
  const outline = useDoc().part(Outline);
  const { vertices, selection, wire, mode: askedFor } = useStore(outline);
  const mode = usePart(
    Toolbox,
    ({ heldMode, mode }) => (selection ? null : heldMode) ?? askedFor ?? mode,
  );
  const { scaleX, scaleY } = usePart(Viewport, (state) => state.transform);
  const hovered = usePart(Viewport, ({ hover }) => hover && outline.vertexAt(hover));
  return (
    <>
      <Guide points={wire} mode={mode} />
      {vertices.map(({ x, y }, index) => (
        <Circle
          key={index}
          x={x}
          y={y}
          radius={index === hovered ? 7 : 4}
          scaleX={1 / scaleX}
          scaleY={1 / scaleY}
          fill={index === 0 && !selection ? MODE_COLOURS[mode] : 'white'}
          stroke={CASING}
          strokeWidth={1.5}
        />
      ))}
    </>
  );
}

/** What Enter and Backspace do, for those without a keyboard. */
function OutlineButtons(): ReactNode {
  return (
    <div className="row">
      {outlineCommands.map((command) => (
        <CommandButton key={command.label} command={command} iconOnly />
      ))}
    </div>
  );
}

/** An outline lasts from one tool with these parts to the next, so straight and traced sides mix. */
const keepsOutline: Pick<Tool, 'Overlay' | 'leave'> = {
  Overlay: WireAndVertices,
  leave(doc, next) {
    const outline = doc.part(Outline);
    if (next?.Overlay === WireAndVertices) outline.stopAiming();
    else if (next) outline.setAside();
    else outline.drop();
  },
};

/** The parts of a tool that encloses a shape click by click. */
function outlineTool(link: Link): Omit<Tool, 'label' | 'icon' | 'key' | 'hint'> {
  return {
    press: (doc, pointer) => doc.part(Outline).press(pointer, link),
    hover: (doc, pointer) => void doc.part(Outline).aimAt(pointer, link),
    doubleClick: (doc) => doc.part(Outline).doubleClick(link),
    hasMode: true,
    Options: OutlineButtons,
    ...keepsOutline,
  };
}

export const polygonTool: Tool = {
  label: 'Polygon',
  icon: Pentagon,
  key: 'p',
  hint: 'Click each corner, then the first again or Enter. Drag a corner to move it.',
  ...outlineTool(async (from, to) => [from, to]),
};

export const scissors: Tool = {
  label: 'Scissors',
  icon: Scissors,
  key: 's',
  hint: 'Click along an edge and the line follows it. Click the first point or press Enter to close.',
  ...outlineTool((from, to, doc) => doc.runNow('region.trace', { ...doc.source.data, from, to })),
};

export const pan: Tool = {
  label: 'Pan',
  icon: Hand,
  key: 'h',
  hint: 'Drag to move the picture. With any other tool, hold Space.',
  cursor: 'grab',
  ...keepsOutline,
};
