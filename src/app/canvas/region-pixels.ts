import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import type { Transform } from './viewport.ts';

/** Colours as the little-endian words of an `ImageData`: alpha, blue, green, red. */
export interface RegionColours {
  inside: number;
  outside: number;
  edge: number;
}

/** For each screen pixel along one axis, the image pixel under its centre, or -1 off the image. */
function sampleAxis(length: number, offset: number, scale: number, limit: number): Int32Array {
  return Int32Array.from({ length }, (_, at) => {
    const index = Math.floor((at + 0.5 - offset) / scale);
    return index >= 0 && index < limit ? index : -1;
  });
}

/**
 * Paints a mask and its outline as a screen shows them, into zeroed `pixels`. Sampling the mask for
 * each screen pixel keeps the outline thin at any zoom, and the cost the same for any image.
 */
export function paintRegion(
  pixels: Uint32Array,
  screen: Size,
  mask: Mask,
  transform: Transform,
  { inside, outside, edge }: RegionColours,
): void {
  const { width, height } = screen;
  const { data } = mask;
  const blank = new Uint8Array(mask.width);
  const columns = sampleAxis(width, transform.x, transform.scaleX, mask.width);
  const rows = sampleAxis(height, transform.y, transform.scaleY, mask.height);
  const first = columns.findIndex((column) => column >= 0);
  const last = columns.findLastIndex((column) => column >= 0);
  if (first < 0) return;
  const shown = columns.subarray(first, last + 1);
  const palette = Uint32Array.of(outside, inside, edge, edge);
  // Off the image is outside, so the outline runs along its border. Off the screen is no change.
  const rowAt = (y: number): Uint8Array =>
    rows[y] < 0 ? blank : data.subarray(rows[y] * mask.width, (rows[y] + 1) * mask.width);
  for (let y = 0; y < height; y++) {
    const [row, above] = [rowAt(y), rowAt(Math.max(y - 1, 0))];
    if (row === blank && above === blank) continue;
    palette[0] = row === blank ? 0 : outside;
    const left = first > 0 ? 0 : row[columns[0]];
    paintLine(pixels.subarray(y * width + first), shown, row, above, left, palette);
    if (row[columns[last]] && last + 1 < width) pixels[y * width + last + 1] = edge;
  }
}

/** A small function that is called often is optimised sooner, and stays so. */
function paintLine(
  line: Uint32Array,
  columns: Int32Array,
  row: Uint8Array,
  above: Uint8Array,
  left: number,
  palette: Uint32Array,
): void {
  for (let x = 0; x < columns.length; x++) {
    const here = row[columns[x]];
    const onEdge = (here ^ left) | (here ^ above[columns[x]]);
    line[x] = palette[2 * onEdge + here];
    left = here;
  }
}
