import { create } from 'zustand';
import type { Point, Size } from '../../region/geometry.ts';

/** From image pixels to a pane's CSS pixels. The two scales differ only for a table's cells. */
export interface Transform extends Point {
  scaleX: number;
  scaleY: number;
}

interface Content extends Size {
  /** A pixel's width over its height. */
  aspect: number;
  /** Leaves room for a table's labels. */
  labelled?: boolean;
}

interface ViewportState {
  /** The size of one pane. All panes are alike, and share the transform. */
  pane: Size;
  content: Content;
  transform: Transform;
  /** The image keeps filling the pane until the user zooms or pans. */
  fitted: boolean;
  /** The point of the image under the pointer. */
  hover: Point | null;
}

const MARGIN = 0.94;
const LARGEST_SCALE = 64;
/** The room, in CSS pixels, for a table's labels at the left and the top. */
export const LABEL_GUTTER = { x: 104, y: 60 };
const COLOUR_BAR_ROOM = 28;

export const useViewport = create<ViewportState>(() => ({
  pane: { width: 0, height: 0 },
  content: { width: 1, height: 1, aspect: 1 },
  transform: { x: 0, y: 0, scaleX: 1, scaleY: 1 },
  fitted: true,
  hover: null,
}));

/** In a small pane, a table's labels would leave next to nothing for its cells. */
export function hasRoomForLabels({ width, height }: Size): boolean {
  return width >= 2.5 * LABEL_GUTTER.x && height >= 2.5 * LABEL_GUTTER.y;
}

function fittedTransform(pane: Size, content: Content): Transform {
  const { width, height, aspect } = content;
  const labelled = content.labelled && hasRoomForLabels(pane);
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

export function toImage({ x, y }: Point, transform: Transform): Point {
  return { x: (x - transform.x) / transform.scaleX, y: (y - transform.y) / transform.scaleY };
}

export function zoomToFit(content = useViewport.getState().content): void {
  const transform = fittedTransform(useViewport.getState().pane, content);
  useViewport.setState({ content, transform, fitted: true });
}

export function resizePane(pane: Size): void {
  const before = useViewport.getState();
  useViewport.setState({ pane });
  if (before.fitted) zoomToFit();
  else panBy((pane.width - before.pane.width) / 2, (pane.height - before.pane.height) / 2);
}

export function panBy(dx: number, dy: number): void {
  useViewport.setState(({ transform }) => ({
    transform: { ...transform, x: transform.x + dx, y: transform.y + dy },
    fitted: false,
  }));
}

/** Zooms about a point of the pane, by default its centre. */
export function zoomBy(factor: number, about?: Point): void {
  const { pane, content, transform } = useViewport.getState();
  const { x, y } = about ?? { x: pane.width / 2, y: pane.height / 2 };
  const fit = fittedTransform(pane, content).scaleY;
  const wanted = Math.max(transform.scaleY * factor, Math.min(fit / 4, 1));
  const step =
    Math.min(wanted, Math.max(LARGEST_SCALE / Math.min(content.aspect, 1), fit)) / transform.scaleY;
  useViewport.setState({
    fitted: false,
    transform: {
      x: x - (x - transform.x) * step,
      y: y - (y - transform.y) * step,
      scaleX: transform.scaleX * step,
      scaleY: transform.scaleY * step,
    },
  });
}
