import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import type { Transform } from '../store/viewport.ts';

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
  const columns = sampleAxis(width, transform.x, transform.scaleX, mask.width);
  const rows = sampleAxis(height, transform.y, transform.scaleY, mask.height);
  const first = columns.findIndex((column) => column >= 0);
  const last = columns.findLastIndex((column) => column >= 0);
  if (first < 0) return;
  for (let y = 0; y < height; y++) {
    if (rows[y] < 0) continue;
    const row = rows[y] * mask.width;
    const above = y > 0 && rows[y - 1] >= 0 ? rows[y - 1] * mask.width : row;
    let left = data[row + columns[first]];
    for (let x = first; x <= last; x++) {
      const here = data[row + columns[x]];
      const onEdge = here !== left || here !== data[above + columns[x]];
      pixels[y * width + x] = onEdge ? edge : here ? inside : outside;
      left = here;
    }
  }
}
