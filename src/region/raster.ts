import type { Size } from './geometry.ts';

/** The values that a selection follows: one row-major plane for grey, three for colour. */
export interface Raster extends Size {
  planes: ArrayLike<number>[];
}

/** The mean of the planes. */
export function brightness({ planes, width, height }: Raster): ArrayLike<number> {
  if (planes.length === 1) return planes[0];
  const values = new Float32Array(width * height);
  for (const plane of planes) {
    for (let i = 0; i < values.length; i++) values[i] += plane[i];
  }
  for (let i = 0; i < values.length; i++) values[i] /= planes.length;
  return values;
}
