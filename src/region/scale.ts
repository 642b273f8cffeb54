import type { Size } from './geometry.ts';
import { createMask, type Mask } from './mask.ts';

/** Each new pixel takes the value under its centre. */
export function scaleMask(mask: Mask, { width, height }: Size): Mask {
  const scaled = createMask(width, height);
  const columns = Uint32Array.from({ length: width }, (_, x) => ((x + 0.5) * mask.width) / width);
  for (let y = 0; y < height; y++) {
    const start = Math.floor(((y + 0.5) * mask.height) / height) * mask.width;
    for (let x = 0; x < width; x++) scaled.data[y * width + x] = mask.data[start + columns[x]];
  }
  return scaled;
}
