import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import type { Transform } from './viewport.ts';

/**
 * Colours as the little-endian words of an `ImageData` (alpha, blue, green, red), for each label.
 * Label 0 is outside, and has no edge.
 */
export interface RegionColours {
  fills: Uint32Array;
  edges: Uint32Array;
}

/** The pixels that are in any region, and which label each has. Where `labels` has none, `label`. */
export interface LabelledMask extends Mask {
  labels?: Uint8Array | Uint16Array;
  label: number;
}

/** For each screen pixel along one axis, the image pixel under its centre, or -1 off the image. */
function sampleAxis(length: number, offset: number, scale: number, limit: number): Int32Array {
  return Int32Array.from({ length }, (_, at) => {
    const index = Math.floor((at + 0.5 - offset) / scale);
    return index >= 0 && index < limit ? index : -1;
  });
}

/**
 * Paints regions and their outlines as a screen shows them, into zeroed `pixels`. Sampling them for
 * each screen pixel keeps the outline thin at any zoom, and the cost the same for any image.
 */
export function paintRegion(
  pixels: Uint32Array,
  { width, height }: Size,
  mask: LabelledMask,
  transform: Transform,
  colours: RegionColours,
): void {
  const columns = sampleAxis(width, transform.x, transform.scaleX, mask.width);
  const rows = sampleAxis(height, transform.y, transform.scaleY, mask.height);
  const first = columns.findIndex((column) => column >= 0);
  const last = columns.findLastIndex((column) => column >= 0);
  if (first < 0) return;
  const shown = columns.subarray(first, last + 1);
  const offImage = { ...colours, fills: colours.fills.with(0, 0) };
  let [row, above] = [new Uint16Array(shown.length), new Uint16Array(shown.length)];
  // Off the image is outside, so the outline runs along its border. Off the screen is no change.
  for (let y = 0; y < height; y++) {
    if (rows[y] < 0 && !(rows[y - 1] >= 0)) continue;
    [row, above] = [above, row];
    if (rows[y] < 0) row.fill(0);
    else sampleLine(row, mask, rows[y] * mask.width, shown);
    const line = pixels.subarray(y * width + first);
    paintLine(
      line,
      row,
      y > 0 ? above : row,
      first > 0 ? 0 : row[0],
      rows[y] < 0 ? offImage : colours,
    );
    if (last + 1 < width) pixels[y * width + last + 1] = colours.edges[row[shown.length - 1]];
  }
}

// A small function that is called often is optimised sooner, and stays so.

function sampleLine(
  line: Uint16Array,
  { data, labels, label }: LabelledMask,
  start: number,
  columns: Int32Array,
): void {
  for (let x = 0; x < columns.length; x++) {
    const at = start + columns[x];
    line[x] = data[at] * ((labels && labels[at]) || label);
  }
}

function paintLine(
  line: Uint32Array,
  row: Uint16Array,
  above: Uint16Array,
  left: number,
  { fills, edges }: RegionColours,
): void {
  for (let x = 0; x < row.length; x++) {
    const here = row[x];
    line[x] = here === left && here === above[x] ? fills[here] : edges[here || left || above[x]];
    left = here;
  }
}
