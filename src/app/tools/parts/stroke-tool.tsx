import type { ReactNode } from 'react';
import { padBox, type Point, type Size } from '../../../region/geometry.ts';
import { copyMask, createMask, fullMask, type Mask } from '../../../region/mask.ts';
import { paint, rasterise, stroke } from '../../../region/shapes.ts';
import { useAmounts } from '../../region/amounts.ts';
import { combined, editRegion, type Mode } from '../../region/edit.ts';
import { useDraft } from '../../region/shown.ts';
import { useDocument } from '../../store/document.ts';
import { useViewport } from '../../store/viewport.ts';
import { Slider } from '../../ui/Slider.tsx';
import { currentMode, useTools } from '../store.ts';
import type { Tool } from '../tool.ts';
import { brushCentre, largestBrush } from './brush-size.ts';
import { dragInput, type Drag } from './drag.ts';
import { ellipseOutline, Guide } from './Guide.tsx';

function draftOf(region: Mask | null, { width, height }: Size, mode: Mode): Mask {
  if (region) return copyMask(region);
  return mode === 'add' ? createMask(width, height) : fullMask(width, height);
}

/** Paints each step into a draft, so that a step costs what it covers, whatever the image's size. */
function beginStroke(start: Point, mode: Mode): Drag | undefined {
  const { source, region: base } = useDocument.getState();
  if (!source) return undefined;
  const diameter = useAmounts.getState().brush;
  const draft = draftOf(base, source.image, mode);
  const points: Point[] = [];
  let touched = false;

  function move(point: Point): void {
    points.push(brushCentre(point, diameter));
    touched = paint(draft, stroke(points.slice(-2), diameter), mode === 'add' ? 1 : 0) || touched;
    if (touched) useDraft.setState({ draft: { ...draft } });
  }

  function dropDraft(): void {
    if (useDraft.getState().draft?.data === draft.data) useDraft.setState({ draft: null });
  }

  /** An edit that waited for a worker may have changed the region since the draft was copied. */
  function painted(region: Mask | null): Mask | null {
    if (touched && region === base) return draft;
    return combined(region, rasterise(stroke(points, diameter), draft), mode);
  }

  move(start);
  return { move, finish: () => void editRegion(painted).then(dropDraft), cancel: dropDraft };
}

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
