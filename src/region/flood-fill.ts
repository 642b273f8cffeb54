import { takeComponent } from './components.ts';
import { indexAt, type Point } from './geometry.ts';
import { fullMask, type Mask } from './mask.ts';
import type { Raster } from './raster.ts';
import { rasterise } from './shapes.ts';

/** The pixels that are, in every plane, within `tolerance` of the one at `seed`. NaN is like NaN. */
export function similarPixels(raster: Raster, seed: Point, tolerance: number): Mask {
  const similar = fullMask(raster.width, raster.height);
  const { data } = similar;
  for (const plane of raster.planes) {
    const wanted = plane[indexAt(seed, raster)];
    for (let i = 0; i < data.length; i++) {
      if (!(Math.abs(plane[i] - wanted) <= tolerance || Object.is(plane[i], wanted))) data[i] = 0;
    }
  }
  return similar;
}

/** The similar pixels that can be reached from `seed` without a diagonal step. */
export function floodFill(raster: Raster, seed: Point, tolerance: number): Mask {
  const similar = similarPixels(raster, seed, tolerance);
  return rasterise(takeComponent(similar, indexAt(seed, raster), 4).shape, raster);
}
