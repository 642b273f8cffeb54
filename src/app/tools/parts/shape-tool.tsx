import type { ReactNode } from 'react';
import { create } from 'zustand';
import { boxBetween, clipBox, type Box, type Point } from '../../../region/geometry.ts';
import { rasterise, type Shape } from '../../../region/shapes.ts';
import type { Mode } from '../../region/edit.ts';
import { select } from '../../region/selection.ts';
import { useDocument } from '../../store/document.ts';
import { currentMode, useTools } from '../store.ts';
import type { Tool } from '../tool.ts';
import { dragInput, type Drag } from './drag.ts';
import { Guide } from './Guide.tsx';

/** What the trail of a drag stands for: the line shown meanwhile, and the pixels at the end. */
type Figure = (trail: Point[]) => { outline: Point[]; shape: Shape };

const useSketch = create<{ outline: Point[]; mode: Mode }>(() => ({ outline: [], mode: 'add' }));

function beginShape(start: Point, figure: Figure): Drag {
  const trail = [start];
  let mode = currentMode();
  const clear = (): void => useSketch.setState({ outline: [] });
  return {
    move(point) {
      trail.push(point);
      mode = useTools.getState().heldMode ?? mode;
      useSketch.setState({ outline: figure(trail).outline, mode });
    },
    finish() {
      select(mode, ({ image }) => rasterise(figure(trail).shape, image));
      clear();
    },
    cancel: clear,
  };
}

function Sketch(): ReactNode {
  const { outline, mode } = useSketch();
  return <Guide points={outline} mode={mode} closed />;
}

/** The parts of a tool that draws one shape with each drag. */
export function shapeTool(figure: Figure): Pick<Tool, 'input' | 'hasMode' | 'Overlay'> {
  return { input: dragInput((point) => beginShape(point, figure)), hasMode: true, Overlay: Sketch };
}

/** From the first point to the last: to the nearest pixel edge, or around every cell touched. */
export function draggedBox(trail: Point[]): Box {
  const [from, to] = [trail[0], trail[trail.length - 1]];
  const { source } = useDocument.getState();
  if (source?.kind === 'table') return clipBox(boxBetween(from, to), source.image);
  const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
  return boxBetween(rounded(from), rounded(to));
}
