import type { ReactNode } from 'react';
import { padBox } from '../../../region/geometry.ts';
import { useAmounts } from '../../region/amounts.ts';
import type { Mode } from '../../region/edit.ts';
import { useDocument } from '../../store/document.ts';
import { useViewport } from '../../store/viewport.ts';
import { Slider } from '../../ui/Slider.tsx';
import { currentMode, useTools } from '../store.ts';
import type { Tool } from '../tool.ts';
import { brushCentre, largestBrush } from './brush-size.ts';
import { dragInput } from './drag.ts';
import { ellipseOutline, Guide } from './Guide.tsx';
import { beginStroke } from './stroke.ts';

function SizeSlider(): ReactNode {
  return (
    <Slider
      label="Size"
      value={useAmounts((amounts) => amounts.brush)}
      min={1}
      max={useDocument(largestBrush)}
      onChange={(brush) => useAmounts.setState({ brush })}
    />
  );
}

/** The parts of a tool that paints with a round tip. Without a mode, it follows the switch. */
export function strokeTool(
  fixedMode?: Mode,
): Pick<Tool, 'input' | 'hasMode' | 'Options' | 'Overlay'> {
  const modeOf = (tools = useTools.getState()): Mode =>
    currentMode({ ...tools, mode: fixedMode ?? tools.mode });

  function Tip(): ReactNode {
    const hover = useViewport((state) => state.hover);
    const diameter = useAmounts((amounts) => amounts.brush);
    const mode = useTools(modeOf);
    if (!hover) return null;
    const box = padBox({ ...brushCentre(hover, diameter), width: 0, height: 0 }, diameter / 2);
    return <Guide points={ellipseOutline(box)} mode={mode} closed />;
  }

  return {
    input: dragInput((point) => beginStroke(point, modeOf())),
    hasMode: !fixedMode,
    Options: SizeSlider,
    Overlay: Tip,
  };
}
