import {
  clamp,
  clipBox,
  overlap,
  wholeBox,
  type Box,
  type Point,
  type Size,
} from '../../region/geometry.ts';
import type { OpenDocument } from '../editor/document.ts';
import type { Source } from '../editor/source.ts';
import { Store } from '../state/store.ts';

/** From image pixels to a pane's CSS pixels. The two scales differ only for a table's cells. */
export interface Transform extends Point {
  scaleX: number;
  scaleY: number;
}

interface ViewportState {
  /** The size of one pane. All panes are alike, and share the transform. */
  pane: Size;
  transform: Transform;
  /** The image keeps filling the pane until the user zooms or pans. */
  fitted: boolean;
  /** The point of the image under the pointer. */
  hover: Point | null;
  /** Space is held, so that a drag would pan; or a drag is panning. */
  spaceHeld: boolean;
  panning: boolean;
}

const MARGIN = 0.94;
const LARGEST_SCALE = 64;
/** The room, in CSS pixels, for a table's labels at the left and the top. */
export const LABEL_GUTTER = { x: 104, y: 60 };
const COLOUR_BAR_ROOM = 28;

/** In screen pixels. */
const SMALLEST_LEGIBLE = 40;
const REVEALED_SHARE = 0.5;

/** In a small pane, a table's labels would leave next to nothing for its cells. */
export function hasRoomForLabels({ width, height }: Size): boolean {
  return width >= 2.5 * LABEL_GUTTER.x && height >= 2.5 * LABEL_GUTTER.y;
}

function fittedTransform(pane: Size, { width, height, cells }: Source): Transform {
  const aspect = cells?.aspect ?? 1;
  const labelled = cells && hasRoomForLabels(pane);
  const { x, y } = labelled ? LABEL_GUTTER : { x: 0, y: 0 };
  const across = Math.max(pane.width - x, 0);
  const down = Math.max(pane.height - y - (labelled ? COLOUR_BAR_ROOM : 0), 0);
  const scaleY = MARGIN * Math.min(across / (width * aspect), down / height) || 1;
  const scaleX = scaleY * aspect;
  return {
    x: x + (across - width * scaleX) / 2,
    y: y + (down - height * scaleY) / 2,
    scaleX,
    scaleY,
  };
}

/** Which part of a document the panes show. */
export class Viewport extends Store<ViewportState> {
  readonly #source: Source;

  constructor({ source }: OpenDocument) {
    const pane = { width: 0, height: 0 };
    super({
      pane,
      transform: fittedTransform(pane, source),
      fitted: true,
      hover: null,
      spaceHeld: false,
      panning: false,
    });
    this.#source = source;
  }

  /** From a point of the pane, by default its centre. */
  toImage({ x, y } = this.#centre()): Point {
    const { transform } = this.state;
    return { x: (x - transform.x) / transform.scaleX, y: (y - transform.y) / transform.scaleY };
  }

  /** How far apart two points of the image are on the screen. */
  distanceOnScreen(a: Point, b: Point): number {
    const { scaleX, scaleY } = this.state.transform;
    return Math.hypot((a.x - b.x) * scaleX, (a.y - b.y) * scaleY);
  }

  track(pointer: Partial<Pick<ViewportState, 'hover' | 'spaceHeld' | 'panning'>>): void {
    this.set(pointer);
  }

  resizePane(pane: Size): void {
    const before = this.state;
    this.set({ pane });
    if (before.fitted) this.zoomToFit();
    else this.panBy((pane.width - before.pane.width) / 2, (pane.height - before.pane.height) / 2);
  }

  zoomToFit(): void {
    this.set({ transform: fittedTransform(this.state.pane, this.#source), fitted: true });
  }

  zoomToActualSize(): void {
    this.zoomBy(1 / this.state.transform.scaleY);
  }

  panBy(dx: number, dy: number): void {
    const { transform } = this.state;
    this.set({
      transform: { ...transform, x: transform.x + dx, y: transform.y + dy },
      fitted: false,
    });
  }

  /** Zooms about a point of the pane, by default its centre. */
  zoomBy(factor: number, { x, y } = this.#centre()): void {
    const { pane, transform } = this.state;
    const fit = fittedTransform(pane, this.#source).scaleY;
    const largest = Math.max(LARGEST_SCALE / Math.min(this.#source.cells?.aspect ?? 1, 1), fit);
    const step = clamp(transform.scaleY * factor, Math.min(fit / 4, 1), largest) / transform.scaleY;
    this.set({
      fitted: false,
      transform: {
        x: x - (x - transform.x) * step,
        y: y - (y - transform.y) * step,
        scaleX: transform.scaleX * step,
        scaleY: transform.scaleY * step,
      },
    });
  }

  /** Pans to a box of the image if it is out of sight, and zooms in if it is too small to make out. */
  reveal(box: Box): void {
    const { pane, transform } = this.state;
    const part = clipBox(box, this.#source);
    const [x, y] = [
      transform.x + part.x * transform.scaleX,
      transform.y + part.y * transform.scaleY,
    ];
    const [width, height] = [part.width * transform.scaleX, part.height * transform.scaleY];
    const tiny = Math.max(width, height) < SMALLEST_LEGIBLE;
    const seen = overlap({ x, y, width, height }, wholeBox(pane));
    if (!tiny && seen.width > width - 1 && seen.height > height - 1) return;
    this.panBy((pane.width - width) / 2 - x, (pane.height - height) / 2 - y);
    if (tiny) this.zoomBy(REVEALED_SHARE * Math.min(pane.width / width, pane.height / height));
  }

  #centre(): Point {
    const { width, height } = this.state.pane;
    return { x: width / 2, y: height / 2 };
  }
}
