import { distance, type Point } from '../../../region/geometry.ts';
import type { StageInput } from '../../canvas/pointer.ts';
import { useViewport } from '../../store/viewport.ts';
import { useTools } from '../store.ts';
import { dragInput, type Drag } from './drag.ts';
import {
  closeOutline,
  dropOutline,
  enclosedBy,
  useOutline,
  type Anchor,
  type Link,
} from './outline.ts';

/** In screen pixels: how near a press must be to take hold of an anchor. */
const GRIP = { fine: 7, touch: 18 };

function onScreen(a: Point, b: Point): number {
  const { scaleX, scaleY } = useViewport.getState().transform;
  return distance({ x: a.x * scaleX, y: a.y * scaleY }, { x: b.x * scaleX, y: b.y * scaleY });
}

/** The index of the anchor that a press here would take hold of, or -1. */
export function anchorAt(point: Point, grip = GRIP.fine): number {
  const gaps = useOutline.getState().anchors.map((anchor) => onScreen(anchor, point));
  const nearest = Math.min(...gaps);
  return nearest <= grip ? gaps.indexOf(nearest) : -1;
}

/** Clicks place anchors, joined by `link`; an anchor can be dragged, also once the outline is closed. */
export function outlineInput(link: Link): StageInput {
  let grip = GRIP.fine;
  let pressedLastAnchor = false;

  function begin(press: Point): Drag {
    const before = useOutline.getState();
    const held = anchorAt(press, grip);
    pressedLastAnchor = held >= 0 && held === before.anchors.length - 1;
    if (held < 0) addAnchor({ ...press, link });
    const index = held < 0 ? useOutline.getState().anchors.length - 1 : held;
    let moved = false;
    return {
      move(point) {
        moved ||= onScreen(point, press) > grip / 2;
        if (moved) moveAnchor(index, point);
      },
      finish() {
        const { anchors, selection } = useOutline.getState();
        if (moved) selection?.revise(enclosedBy(anchors));
        else if (held === 0) closeOutline(link);
      },
      cancel: () => useOutline.setState(before),
    };
  }

  const dragging = dragInput(begin);
  return {
    ...dragging,
    down(pointer) {
      grip = pointer.pointerType === 'touch' ? GRIP.touch : GRIP.fine;
      dragging.down?.(pointer);
    },
    move(pointer) {
      const { anchors, selection } = useOutline.getState();
      if (pointer.pressed) return dragging.move?.(pointer);
      if (anchors.length === 0 || selection) return;
      const { x, y } = anchors.length >= 3 && anchorAt(pointer) === 0 ? anchors[0] : pointer;
      useOutline.setState({ pointer: { x, y, link } });
    },
    doubleClick: () => pressedLastAnchor && closeOutline(link),
  };
}

function addAnchor(anchor: Anchor): void {
  if (useOutline.getState().selection) dropOutline();
  useOutline.setState(({ anchors, mode }) => ({
    anchors: [...anchors, anchor],
    pointer: null,
    mode: useTools.getState().heldMode ?? mode,
  }));
}

function moveAnchor(index: number, to: Point): void {
  useOutline.setState(({ anchors }) => ({
    anchors: anchors.map((anchor, at) => (at === index ? { ...anchor, ...to } : anchor)),
    pointer: null,
  }));
}
