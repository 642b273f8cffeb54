import { Circle, Lasso, Square } from 'lucide-react';
import { boxBetween, clipBox, cornersOf, type Box, type Point } from '../../../region/geometry.ts';
import { ellipse, polygon, rasterise, rectangle, type Shape } from '../../../region/shapes.ts';
import { ellipseOutline } from '../../canvas/Guide.tsx';
import type { Tool } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { select } from '../../editor/edits.ts';
import type { Source } from '../../editor/source.ts';

/** What the trail of a drag stands for: the line shown meanwhile, and the pixels at the end. */
type Trace = (trail: Point[], source: Source) => { outline: Point[]; shape: Shape };

/** The parts of a tool that draws one shape with each drag. */
function shapeTool(trace: Trace): Pick<Tool, 'press' | 'hasMode'> {
  return {
    hasMode: true,
    press(doc, { x, y }) {
      const [toolbox, { source }] = [doc.part(Toolbox), doc];
      const trail = [{ x, y }];
      let { mode } = toolbox;
      return {
        move(point) {
          trail.push(point);
          mode = toolbox.heldMode ?? mode;
          toolbox.showSketch(trace(trail, source).outline, mode);
        },
        finish: () => select(doc, mode, () => rasterise(trace(trail, source).shape, source)),
      };
    },
  };
}

/** From the first point to the last: to the nearest pixel edge, or around every cell touched. */
function draggedBox(trail: Point[], source: Source): Box {
  const [from, to] = [trail[0], trail[trail.length - 1]];
  if (source.cells) return clipBox(boxBetween(from, to), source);
  const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
  return boxBetween(rounded(from), rounded(to));
}

export const rectangleTool: Tool = {
  label: 'Rectangle',
  icon: Square,
  key: 'r',
  hint: 'Drag from corner to corner.',
  ...shapeTool((trail, source) => {
    const box = draggedBox(trail, source);
    return { outline: cornersOf(box), shape: rectangle(box) };
  }),
};

export const ellipseTool: Tool = {
  label: 'Ellipse',
  icon: Circle,
  key: 'o',
  hint: 'Drag across the box that it should fill.',
  ...shapeTool((trail, source) => {
    const box = draggedBox(trail, source);
    return { outline: ellipseOutline(box), shape: ellipse(box) };
  }),
};

export const lasso: Tool = {
  label: 'Lasso',
  icon: Lasso,
  key: 'l',
  hint: 'Drag around something, and let go to close the loop.',
  ...shapeTool((trail) => ({ outline: trail, shape: polygon([trail], 'nonzero') })),
};
