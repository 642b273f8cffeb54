import type { NumericArray } from '../../fpca/types.ts';

/** Row-major planes of one type: grey; grey and alpha; red, green and blue; or those and alpha. */
export interface Raster<Plane extends NumericArray = NumericArray> {
  width: number;
  height: number;
  planes: Plane[];
}

/** Stores the planes pixel by pixel in `samples`, each pixel taking `stride` places. */
export function interleave<T extends NumericArray>(
  planes: NumericArray[],
  samples: T,
  stride = planes.length,
): T {
  planes.forEach((plane, first) => {
    for (let i = 0, to = first; i < plane.length; i++, to += stride) samples[to] = plane[i];
  });
  return samples;
}
