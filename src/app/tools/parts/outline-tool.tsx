import { Check, Delete } from 'lucide-react';
import type { ReactNode } from 'react';
import { Circle } from '../../canvas/konva.ts';
import { CommandButton } from '../../commands/CommandButton.tsx';
import { useDocument } from '../../store/document.ts';
import { useViewport } from '../../store/viewport.ts';
import { notify } from '../../ui/notices.ts';
import { chooseTool, useTools } from '../store.ts';
import type { Tool } from '../tool.ts';
import { CASING, Guide, MODE_COLOURS } from './Guide.tsx';
import { anchorAt, outlineInput } from './outline-input.ts';
import { dropOutline, outlineCommands, useOutline, useWire, type Link } from './outline.ts';

function WireAndAnchors(): ReactNode {
  const { anchors, selection, mode: askedFor } = useOutline();
  const { wire } = useWire();
  const mode = useTools((tools) => (selection ? null : tools.heldMode) ?? askedFor ?? tools.mode);
  const { scaleX, scaleY } = useViewport((state) => state.transform);
  const hovered = useViewport(({ hover }) => hover && anchorAt(hover));
  return (
    <>
      <Guide points={wire} mode={mode} />
      {anchors.map(({ x, y }, index) => (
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
  const [close, removeLast] = outlineCommands;
  return (
    <div className="row">
      <CommandButton command={close} icon={Check} iconOnly />
      <CommandButton command={removeLast} icon={Delete} iconOnly />
    </div>
  );
}

/** A stray key or tap must not cost the user an outline of many clicks. */
function setOutlineAside(): void {
  const outline = useOutline.getState();
  const { tool } = useTools.getState();
  const { source } = useDocument.getState();
  dropOutline();
  if (!tool || outline.selection || outline.anchors.length < 2) return;
  notify('The outline was not closed.', 'info', {
    label: 'Go on drawing it',
    run() {
      if (useDocument.getState().source !== source) return;
      chooseTool(tool);
      useOutline.setState({ ...outline, pointer: null });
    },
  });
}

/** An outline lasts from one tool with these parts to the next, so straight and traced sides mix. */
export const keepsOutline: Pick<Tool, 'Overlay' | 'leave'> = {
  Overlay: WireAndAnchors,
  leave(next) {
    if (next?.Overlay === WireAndAnchors) useOutline.setState({ pointer: null });
    else if (next) setOutlineAside();
    else dropOutline();
  },
};

/** The parts of a tool that encloses a shape click by click. */
export function outlineTool(link: Link): Omit<Tool, 'label' | 'icon' | 'key' | 'hint'> {
  return {
    input: outlineInput(link),
    hasMode: true,
    Options: OutlineButtons,
    ...keepsOutline,
  };
}
