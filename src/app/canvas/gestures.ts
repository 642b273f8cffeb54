import { create } from 'zustand';
import type { Point } from '../../region/geometry.ts';
import { isSpokenFor } from '../commands/shortcuts.ts';
import { giveWayToGesture } from '../fit/give-way.ts';
import { panBy, toImage, useViewport, zoomBy } from '../store/viewport.ts';
import { toolInput } from '../tools/input.ts';
import type { StagePointer } from './pointer.ts';

const MIDDLE_BUTTON = 1;
/** The back end of a pen, as a `button` and as a bit of `buttons`. It works as Alt does. */
const PEN_ERASER = { button: 5, bit: 32 };
const ZOOM_PER_PIXEL = 0.002;
/** A pinch on a touchpad arrives as a wheel with Ctrl held, in much smaller steps. */
const PINCH_GAIN = 5;
const PIXELS_PER_LINE = 32;
const LARGEST_WHEEL_STEP = 200;

export const usePanning = create(() => ({ spaceHeld: false, dragging: false }));

export function panWhileSpaceIsHeld(): void {
  const release = (): void => usePanning.setState({ spaceHeld: false });
  window.addEventListener('keydown', (event) => {
    const overStage = useViewport.getState().hover && !document.querySelector('dialog[open]');
    if (event.key !== ' ' || (isSpokenFor(event) && !overStage)) return;
    event.preventDefault();
    usePanning.setState({ spaceHeld: true });
  });
  window.addEventListener('keyup', (event) => {
    if (event.key !== ' ' || !usePanning.getState().spaceHeld) return;
    event.preventDefault();
    release();
  });
  window.addEventListener('blur', release);
}

/** Turns a pane's pointer events into panning, zooming and input for the active tool. */
export function listenForGestures(pane: HTMLElement, signal: AbortSignal): void {
  /** Where each pointer that is down was last seen. */
  const pressed = new Map<number, Point>();
  /** While a pen is over the pane, a touch is the hand that holds it. */
  let penNear = false;
  const panning = (): boolean => usePanning.getState().dragging;

  function inPane({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = pane.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function forTool(event: MouseEvent): StagePointer {
    return {
      ...toImage(inPane(event), useViewport.getState().transform),
      shiftKey: event.shiftKey,
      altKey: event.altKey || (event.buttons & PEN_ERASER.bit) > 0,
      pressed: pressed.size > 0,
      pointerType: event instanceof PointerEvent ? event.pointerType : 'mouse',
    };
  }

  function dropPresses(): void {
    if (pressed.size === 0) return;
    pressed.clear();
    toolInput.cancel?.();
    usePanning.setState({ dragging: false });
  }

  function isPalm({ pointerType }: PointerEvent): boolean {
    return penNear && pointerType === 'touch';
  }

  function enter({ pointerType }: PointerEvent): void {
    if (pointerType !== 'pen') return;
    penNear = true;
    dropPresses();
  }

  function leave(event: PointerEvent): void {
    if (isPalm(event)) return;
    penNear = false;
    useViewport.setState({ hover: null });
  }

  function down(event: PointerEvent): void {
    if (isPalm(event) || (event.button > MIDDLE_BUTTON && event.button !== PEN_ERASER.button))
      return;
    // A size that was just typed counts from this press, though the focus would move only after it.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    giveWayToGesture();
    pane.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, inPane(event));
    if (pressed.size > 1 && !panning()) toolInput.cancel?.();
    const grabbing = pane.style.cursor === 'grab' || event.button === MIDDLE_BUTTON;
    if (grabbing || pressed.size > 1) usePanning.setState({ dragging: true });
    else toolInput.down?.(forTool(event));
  }

  function drag(id: number, from: Point, to: Point): void {
    const other = [...pressed].find(([otherId]) => otherId !== id)?.[1];
    if (!other) return panBy(to.x - from.x, to.y - from.y);
    const spread = ({ x, y }: Point): number => Math.max(Math.hypot(x - other.x, y - other.y), 1);
    panBy((to.x - from.x) / 2, (to.y - from.y) / 2);
    zoomBy(spread(to) / spread(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  }

  function move(event: PointerEvent): void {
    const from = pressed.get(event.pointerId);
    if (isPalm(event) || (!from && pressed.size > 0)) return;
    if (from) {
      giveWayToGesture();
      pressed.set(event.pointerId, inPane(event));
    }
    if (panning()) return from && drag(event.pointerId, from, inPane(event));
    const steps = from ? (event.getCoalescedEvents?.() ?? []) : [];
    for (const step of steps.length > 1 ? steps : [event]) toolInput.move?.(forTool(step));
    useViewport.setState({ hover: forTool(event) });
  }

  function up(event: PointerEvent): void {
    if (!pressed.delete(event.pointerId)) return;
    if (panning()) usePanning.setState({ dragging: pressed.size > 0 });
    else if (event.type === 'pointerup') toolInput.up?.(forTool(event));
    else toolInput.cancel?.();
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    giveWayToGesture();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_LINE);
    const step = Math.min(Math.abs(pixels) * (event.ctrlKey ? PINCH_GAIN : 1), LARGEST_WHEEL_STEP);
    zoomBy(Math.exp(-Math.sign(pixels) * step * ZOOM_PER_PIXEL), inPane(event));
    useViewport.setState({ hover: forTool(event) });
  }

  const options = { signal, passive: false };
  pane.addEventListener('pointerenter', enter, options);
  pane.addEventListener('pointerdown', down, options);
  pane.addEventListener('pointermove', move, options);
  pane.addEventListener('pointerup', up, options);
  pane.addEventListener('pointercancel', up, options);
  pane.addEventListener('pointerleave', leave, options);
  pane.addEventListener('dblclick', (event) => toolInput.doubleClick?.(forTool(event)), options);
  pane.addEventListener('wheel', wheel, options);
  signal.addEventListener('abort', dropPresses);
}
