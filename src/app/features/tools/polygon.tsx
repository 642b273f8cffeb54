import { Check, Delete, Hand, Pentagon, Scissors, Trash2 } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { ringOf } from '../../../region/drawn-regions.ts';
import type { Point } from '../../../region/geometry.ts';
import { CASING, Guide, MODE_COLOURS } from '../../canvas/Guide.tsx';
import { Circle } from '../../canvas/konva.ts';
import type { Tool, ToolPointer } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { documentCommand } from '../../editor/command.ts';
import { CommandButton } from '../../editor/CommandButton.tsx';
import type { OpenDocument } from '../../editor/document.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { useStore } from '../../state/store.ts';
import { Corners, editablePolygons } from './corners.ts';
import { Outline, straight, traced, type Link } from './outline.ts';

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
  documentCommand({
    label: 'Delete the corner',
    group: 'Drawing',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    enabled: (doc) => doc.part(Corners).canDelete,
    run: (doc) => doc.part(Corners).deleteChosen(),
  }),
];

interface DotProps extends Point {
  fill: string;
  large?: boolean;
}

function Dot({ x, y, fill, large }: DotProps): ReactNode {
  const { scaleX, scaleY } = usePart(Viewport, (state) => state.transform);
  const look = { radius: large ? 7 : 4, fill, stroke: CASING, strokeWidth: 1.5 };
  return <Circle x={x} y={y} scaleX={1 / scaleX} scaleY={1 / scaleY} {...look} />;
}

function OpenOutline(): ReactNode {
  const outline = useDoc().part(Outline);
  const { vertices, wire, mode: askedFor } = useStore(outline);
  const mode = usePart(Toolbox, ({ heldMode, mode }) => heldMode ?? askedFor ?? mode);
  const hovered = usePart(Viewport, ({ hover }) => hover && outline.vertexAt(hover));
  return (
    <>
      <Guide points={wire} mode={mode} />
      {vertices.map(({ x, y }, index) => (
        <Dot
          key={index}
          x={x}
          y={y}
          large={index === hovered}
          fill={index === 0 ? MODE_COLOURS[mode] : 'white'}
        />
      ))}
    </>
  );
}

function ClosedPolygons(): ReactNode {
  const regions = useDocState((state) => state.regions);
  const { chosen, draft } = usePart(Corners);
  return editablePolygons(regions).map(({ region, polygon }, at) => {
    const isDraft = draft?.polygon === polygon;
    const corners = isDraft ? draft.corners : polygon.corners;
    return (
      <Fragment key={at}>
        {isDraft && (
          <Guide points={ringOf(corners)} mode={polygon.value ? 'add' : 'subtract'} closed />
        )}
        {corners.map((corner, index) => (
          <Dot
            key={index}
            x={corner.x}
            y={corner.y}
            large={corner === chosen}
            fill={corner === chosen ? 'white' : region.colour}
          />
        ))}
      </Fragment>
    );
  });
}

function Handles(): ReactNode {
  const isOpen = usePart(Outline, ({ vertices }) => vertices.length > 0);
  const canEdit = usePart(Toolbox, ({ tool }) => tool?.press !== undefined);
  return isOpen ? <OpenOutline /> : canEdit && <ClosedPolygons />;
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
  Overlay: Handles,
  leave(doc, next) {
    const outline = doc.part(Outline);
    doc.part(Corners).release();
    if (next?.Overlay === Handles) outline.stopAiming();
    else if (next) outline.setAside();
    else outline.drop();
  },
};

/** With Shift or Alt a press begins a new outline, even on an old one. */
function mayEdit(doc: OpenDocument, { shiftKey, altKey }: ToolPointer): boolean {
  return doc.part(Outline).openVertices === 0 && !shiftKey && !altKey;
}

/** The parts of a tool that encloses a shape click by click. */
function outlineTool(link: Link): Omit<Tool, 'label' | 'icon' | 'key' | 'hint'> {
  return {
    press(doc, pointer) {
      const corners = doc.part(Corners);
      const drag = mayEdit(doc, pointer) ? corners.press(pointer) : undefined;
      if (!drag) corners.release();
      return drag ?? doc.part(Outline).press(pointer, link);
    },
    hover(doc, pointer) {
      doc.part(Outline).aimAt(pointer, link);
      const handle = mayEdit(doc, pointer) ? doc.part(Corners).handleAt(pointer) : undefined;
      return handle && (handle.onSide ? 'copy' : 'move');
    },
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
  hint: 'Click each corner, then the first again. Later, drag a corner, or click a side to add one.',
  ...outlineTool(straight),
};

export const scissors: Tool = {
  label: 'Scissors',
  icon: Scissors,
  key: 's',
  hint: 'Click along an edge and the line follows it. Click the first point to close.',
  ...outlineTool(traced),
};

export const pan: Tool = {
  label: 'Pan',
  icon: Hand,
  key: 'h',
  hint: 'Drag to move the picture. With any other tool, hold Space.',
  cursor: 'grab',
  ...keepsOutline,
};
