import type { Point } from '../../../region/geometry.ts';
import type { StageInput } from '../../canvas/pointer.ts';
import { useDocument } from '../../store/document.ts';

/** What a tool does between a press and its release. */
export interface Drag {
  move?: (point: Point) => void;
  finish: () => void;
  /** Must leave everything as it was before the press. */
  cancel?: () => void;
}

let drag: Drag | undefined;

export function isDragging(): boolean {
  return drag !== undefined;
}

function takeDrag(): Drag | undefined {
  const taken = drag;
  drag = undefined;
  return taken;
}

export function dragInput(begin: (point: Point) => Drag | undefined): StageInput {
  return {
    down({ x, y }) {
      takeDrag()?.cancel?.();
      drag = begin({ x, y });
    },
    move: ({ x, y }) => drag?.move?.({ x, y }),
    up({ x, y }) {
      drag?.move?.({ x, y });
      takeDrag()?.finish();
    },
    cancel: () => takeDrag()?.cancel?.(),
  };
}

/** A click on the image. It counts on release, because a press may yet turn into a pinch. */
export function clickInput(onClick: (point: Point) => void): StageInput {
  return dragInput((point) => {
    const { width = 0, height = 0 } = useDocument.getState().source?.image ?? {};
    const onImage = point.x >= 0 && point.y >= 0 && point.x < width && point.y < height;
    return onImage ? { finish: () => onClick(point) } : undefined;
  });
}
