import type { Point } from '../../region/geometry.ts';
import type { OpenDocument } from '../editor/document.ts';
import { Fitter } from '../editor/fitter.ts';
import { isSpokenFor, onApple } from '../ui/keys.ts';
import type { ToolPointer } from './tool.ts';
import { Toolbox } from './toolbox.ts';
import { Viewport } from './viewport.ts';

const MIDDLE_BUTTON = 1;
/** The back end of a pen, as a `button` and as a bit of `buttons`. It works as Alt does. */
const PEN_ERASER = { button: 5, bit: 32 };
const ZOOM_PER_PIXEL = 0.002;
/** A pinch on a touchpad arrives as a wheel with Ctrl held, in much smaller steps. */
const PINCH_GAIN = 5;
const PIXELS_PER_LINE = 32;
const LARGEST_WHEEL_STEP = 200;

/** Follows the keys that change what a drag does: Space, Shift and Alt. */
export function listenForHeldKeys(doc: OpenDocument): void {
  const [viewport, toolbox] = [doc.part(Viewport), doc.part(Toolbox)];
  const options = { signal: doc.signal };

  function down(event: KeyboardEvent): void {
    toolbox.noteModifiers(event);
    const overCanvas = viewport.state.hover && !document.querySelector('dialog[open]');
    if (event.key !== ' ' || (isSpokenFor(event) && !overCanvas)) return;
    event.preventDefault();
    viewport.track({ spaceHeld: true });
  }

  function up(event: KeyboardEvent): void {
    toolbox.noteModifiers(event);
    const { hover, spaceHeld } = viewport.state;
    // On Windows, letting go of Alt would take the keyboard to the browser's menu.
    if ((event.key === 'Alt' && hover) || (event.key === ' ' && spaceHeld)) event.preventDefault();
    if (event.key === ' ') viewport.track({ spaceHeld: false });
  }

  function blur(): void {
    toolbox.noteModifiers({});
    viewport.track({ spaceHeld: false });
  }

  window.addEventListener('keydown', down, options);
  window.addEventListener('keyup', up, options);
  window.addEventListener('blur', blur, options);
}

/** Turns a pane's pointer events into panning, zooming and input for the active tool. */
export function listenForGestures(doc: OpenDocument, pane: HTMLElement, signal: AbortSignal): void {
  const [viewport, toolbox, fitter] = [doc.part(Viewport), doc.part(Toolbox), doc.part(Fitter)];
  /** Where each pointer that is down was last seen. */
  const pressed = new Map<number, Point>();
  /** While a pen is over the pane, a touch is the hand that holds it. */
  let penNear = false;
  const panning = (): boolean => viewport.state.panning;

  function inPane({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = pane.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function forTool(event: MouseEvent): ToolPointer {
    return {
      ...viewport.toImage(inPane(event)),
      shiftKey: event.shiftKey,
      altKey: event.altKey || (event.buttons & PEN_ERASER.bit) > 0,
      pointerType: event instanceof PointerEvent ? event.pointerType : 'mouse',
    };
  }

  function dropPresses(): void {
    if (pressed.size === 0) return;
    pressed.clear();
    toolbox.cancel();
    viewport.track({ panning: false });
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
    viewport.track({ hover: null });
  }

  function down(event: PointerEvent): void {
    if (isPalm(event) || (event.button > MIDDLE_BUTTON && event.button !== PEN_ERASER.button))
      return;
    // On a Mac this is a right click, which comes with the left button's number.
    if (event.ctrlKey && onApple()) return;
    // A size that was just typed counts from this press, though the focus would move only after it.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    fitter.giveWayToGesture();
    pane.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, inPane(event));
    if (pressed.size > 1 && !panning()) toolbox.cancel();
    const grabbing = pane.style.cursor === 'grab' || event.button === MIDDLE_BUTTON;
    if (grabbing || pressed.size > 1) viewport.track({ panning: true });
    else toolbox.press(forTool(event));
  }

  function drag(id: number, from: Point, to: Point): void {
    const other = [...pressed].find(([otherId]) => otherId !== id)?.[1];
    if (!other) return viewport.panBy(to.x - from.x, to.y - from.y);
    const spread = ({ x, y }: Point): number => Math.max(Math.hypot(x - other.x, y - other.y), 1);
    viewport.panBy((to.x - from.x) / 2, (to.y - from.y) / 2);
    viewport.zoomBy(spread(to) / spread(from), {
      x: (to.x + other.x) / 2,
      y: (to.y + other.y) / 2,
    });
  }

  function move(event: PointerEvent): void {
    const from = pressed.get(event.pointerId);
    if (isPalm(event) || (!from && pressed.size > 0)) return;
    if (from) {
      fitter.giveWayToGesture();
      pressed.set(event.pointerId, inPane(event));
    }
    if (panning()) return from && drag(event.pointerId, from, inPane(event));
    const steps = from ? (event.getCoalescedEvents?.() ?? []) : [];
    for (const step of steps.length > 1 ? steps : [event]) toolbox.move(forTool(step));
    viewport.track({ hover: forTool(event) });
  }

  function up(event: PointerEvent): void {
    if (!pressed.delete(event.pointerId)) return;
    if (panning()) viewport.track({ panning: pressed.size > 0 });
    else if (event.type === 'pointerup') toolbox.release(forTool(event));
    else toolbox.cancel();
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    fitter.giveWayToGesture();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_LINE);
    const step = Math.min(Math.abs(pixels) * (event.ctrlKey ? PINCH_GAIN : 1), LARGEST_WHEEL_STEP);
    viewport.zoomBy(Math.exp(-Math.sign(pixels) * step * ZOOM_PER_PIXEL), inPane(event));
    viewport.track({ hover: forTool(event) });
  }

  const options = { signal, passive: false };
  pane.addEventListener('pointerenter', enter, options);
  pane.addEventListener('pointerdown', down, options);
  pane.addEventListener('pointermove', move, options);
  pane.addEventListener('pointerup', up, options);
  pane.addEventListener('pointercancel', up, options);
  pane.addEventListener('pointerleave', leave, options);
  pane.addEventListener('dblclick', () => toolbox.tool?.doubleClick?.(doc), options);
  pane.addEventListener('wheel', wheel, options);
  signal.addEventListener('abort', dropPresses);
}
