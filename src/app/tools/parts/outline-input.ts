import { distance, type Point } from '../../../region/geometry.ts';
import type { StageInput } from '../../canvas/pointer.ts';
import { useViewport } from '../../store/viewport.ts';
import { useTools } from '../store.ts';
import { dragInput, type Drag } from './drag.ts';
import { closeOutline, dropOutline, enclosedBy, useOutline, type Link } from './outline.ts';

/** In screen pixels: how near a press must be to take hold of an anchor. */
const GRIP = { fine: 7, touch: 18 };

/** Clicks place anchors, joined by `link`; an anchor can be dragged, also once the outline is closed. */
export function outlineInput(link: Link): StageInput {
  let grip = GRIP.fine;
  let pressedLastAnchor = false;

  function onScreen(a: Point, b: Point): number {
    const { scaleX, scaleY } = useViewport.getState().transform;
    return distance({ x: a.x * scaleX, y: a.y * scaleY }, { x: b.x * scaleX, y: b.y * scaleY });
  }

  function begin(press: Point): Drag {
    const before = useOutline.getState();
    const gaps = before.anchors.map((anchor) => onScreen(anchor, press));
    const nearest = Math.min(...gaps);
    const held = nearest <= grip ? gaps.indexOf(nearest) : -1;
    pressedLastAnchor = held >= 0 && held === gaps.length - 1;
    if (held < 0) addAnchor(press, link);
    const index = held < 0 ? useOutline.getState().anchors.length - 1 : held;
    let moved = false;
    return {
      move(point) {
        moved ||= onScreen(point, press) > grip / 2;
        if (moved) moveAnchor(index, point);
      },
      finish() {
        const { anchors, selection } = useOutline.getState();
        if (moved) selection?.revise(enclosedBy(anchors, link));
        else if (held === 0) closeOutline();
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
      const wouldClose = anchors.length >= 3 && onScreen(anchors[0], pointer) <= grip;
      useOutline.setState({ pointer: wouldClose ? anchors[0] : { x: pointer.x, y: pointer.y } });
    },
    doubleClick: () => pressedLastAnchor && closeOutline(),
  };
}

function addAnchor(point: Point, link: Link): void {
  if (useOutline.getState().selection) dropOutline();
  useOutline.setState(({ anchors, mode }) => ({
    link,
    anchors: [...anchors, point],
    pointer: null,
    mode: useTools.getState().heldMode ?? mode,
  }));
}

function moveAnchor(index: number, to: Point): void {
  useOutline.setState(({ anchors }) => ({
    anchors: anchors.map((anchor, at) => (at === index ? to : anchor)),
    pointer: null,
  }));
}
