import { clipBox, overlap, wholeBox, type Box } from '../../region/geometry.ts';
import { panBy, useViewport, zoomBy } from '../store/viewport.ts';

/** In screen pixels. */
const SMALLEST_LEGIBLE = 40;
const SHARE_OF_PANE = 0.5;

function onScreen({ x, y, width, height }: Box): Box {
  const { transform } = useViewport.getState();
  const scale = transform.scaleX;
  return {
    x: transform.x + x * scale,
    y: transform.y + y * scale,
    width: width * scale,
    height: height * scale,
  };
}

/** Pans to a box of the image if it is out of sight, and zooms in if it is too small to make out. */
export function reveal(box: Box): void {
  const { pane, content } = useViewport.getState();
  const shown = onScreen(clipBox(box, content));
  const tiny = Math.max(shown.width, shown.height) < SMALLEST_LEGIBLE;
  const seen = overlap(shown, wholeBox(pane));
  if (!tiny && seen.width > shown.width - 1 && seen.height > shown.height - 1) return;
  panBy((pane.width - shown.width) / 2 - shown.x, (pane.height - shown.height) / 2 - shown.y);
  if (tiny) zoomBy(SHARE_OF_PANE * Math.min(pane.width / shown.width, pane.height / shown.height));
}
